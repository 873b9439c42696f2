package org.rlexport.internal.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.ProofSystem;

/** The words of the language, by where they stand. */
public final class Keywords {
  public static final List<String> DECLARATIONS = SyntaxErrors.DECLARATIONS;
  public static final List<String> MEMBERS = SyntaxErrors.MEMBERS;
  public static final List<String> STEPS = SyntaxErrors.STEPS;

  private Keywords() {}

  /** The words inside a statement, with the built-in types and functions. */
  public static List<String> inner() {
    return Stream.of(
            SyntaxErrors.CONNECTING.stream(),
            Stream.of(
                "true", "false", "at", "if", "forall", "exists", "enum", "record", "map", "word",
                "signed"),
            Indexer.BUILT_IN.stream(),
            Stream.of(ProofSystem.values()).map(ProofSystem::toString),
            Stream.of(Op.values()).map(op -> op.rl().sign()).filter(NameResolver::isFunction))
        .flatMap(words -> words)
        .distinct()
        .sorted()
        .toList();
  }
}
