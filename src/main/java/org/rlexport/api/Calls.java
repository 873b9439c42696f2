package org.rlexport.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.TypeError;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.pipeline.ErrorBoundary;

/** What the API's methods do with their caller's arguments: place them, and refuse bad ones. */
final class Calls {
  private Calls() {}

  /** The line of Java source that called into the API. */
  static Span site() {
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(frame -> !isLibrary(frame.getClassName())).findFirst())
        .filter(frame -> frame.getFileName() != null && frame.getLineNumber() > 0)
        .map(frame -> new Span(new Source(frame.getFileName(), ""), frame.getLineNumber(), 1, 0))
        .orElse(Span.NONE);
  }

  private static boolean isLibrary(String className) {
    return className.matches("(java|org\\.rlexport\\.(api|internal))\\..*");
  }

  static void require(boolean condition, String cause) {
    if (!condition) {
      throw new InvalidInputException(Finding.of(Finding.Kind.INVALID, site(), cause));
    }
  }

  static String name(String name) {
    require(Identifiers.legal(name).equals(name), "'" + name + "' is not a legal name");
    return name;
  }

  static void requireDistinct(String kind, Stream<String> names) {
    Set<String> seen = new HashSet<>();
    names.forEach(
        name -> require(seen.add(name), "there are two " + kind + " named '" + name + "'"));
  }

  /** The variables that these terms are, each made by {@code Term.variable} and named once. */
  static List<Var> locals(Term... terms) {
    List<Var> variables = new ArrayList<>();
    for (Term term : terms) {
      require(
          term.expr instanceof Var variable && variable.role() == Var.Role.PARAMETER,
          "a variable made by Term.variable is needed here");
      variables.add((Var) term.expr);
    }
    requireDistinct("variables", variables.stream().map(Var::name));
    return List.copyOf(variables);
  }

  /** The arguments for these parameters. */
  static List<Expr> arguments(List<Var> parameters, Term... terms) {
    require(
        parameters.size() == terms.length,
        parameters.size() + " arguments are needed, not " + terms.length);
    return IntStream.range(0, terms.length)
        .mapToObj(i -> terms[i].value(parameters.get(i).type()))
        .toList();
  }

  /** The result of a typing rule. */
  static <T> T typed(Supplier<T> rule) {
    try {
      return rule.get();
    } catch (TypeError | Evaluator.NoValue error) {
      throw new InvalidInputException(
          Finding.of(Finding.Kind.INVALID, site(), String.valueOf(error.getMessage())));
    }
  }

  /** The parts of a measure. */
  static List<Expr> measure(Term... parts) {
    require(parts.length > 0, "a measure needs a part");
    return Arrays.stream(parts)
        .map(part -> part.value(org.rlexport.internal.model.Type.INT))
        .toList();
  }

  /** Does work that may recurse deeply, and throws what goes wrong as the API's own error. */
  static <T> T deeply(Supplier<T> work) {
    Span site = site();
    List<T> made = new ArrayList<>();
    List<Finding> mishap = ErrorBoundary.deep(site, () -> made.add(work.get()));
    if (!mishap.isEmpty()) {
      throw new InvalidInputException(mishap.get(0));
    }
    return made.get(0);
  }
}
