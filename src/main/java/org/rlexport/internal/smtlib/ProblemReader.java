package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;

/**
 * Reads linear Horn clauses or a SyGuS invariant problem as a machine with one theorem, {@code safe
 * : at start ~> at done}, which is valid exactly when the clauses have a solution.
 */
public final class ProblemReader {
  private ProblemReader() {}

  /** Whether a file's name marks it as such a problem. */
  public static boolean isProblem(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    return name.endsWith(".smt2") || name.endsWith(".sl");
  }

  /**
   * The proof is {@code auto}, or with a model the invariant that the model gives. Throws a {@link
   * Failure} at the first error. Needs a stack of {@link Limits#STACK_BYTES}.
   */
  public static Document read(Source problem, @Nullable Source model) {
    Signature signature = new Signature();
    MachineBuilder builder = new MachineBuilder(signature);
    new CommandReader(signature, builder).read(SexpReader.read(problem));
    Span whole = Span.of(problem);
    Machine machine = builder.build(machineName(problem.name()), whole);
    Node start = machine.nodes().get(0);
    Node done = machine.nodes().get(machine.nodes().size() - 1);

    List<Expr> roots = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      roots.add(edge.guard());
      roots.addAll(edge.updates().values());
    }
    Step proof = new Step.Auto(new Origin(whole, "auto"));
    if (model != null) {
      Map<Node, Expr> lines = new LinkedHashMap<>(Map.of(start, Expr.TRUE));
      lines.putAll(new ModelReader(signature, builder, model).read());
      roots.addAll(lines.values());
      proof =
          new Step.Annotated(
              new Origin(Span.of(model), "invariant"),
              Collections.unmodifiableMap(lines),
              Map.of());
    }
    Claim claim = new Claim("safe", List.of(), Exprs.at(start), Exprs.at(done), whole);
    Theorem theorem = new Theorem(claim, machine.whole(), ProofSystem.INDUCTIVE, proof);
    return new Document(
        machine,
        List.copyOf(Exprs.definitions(roots)),
        List.of(),
        List.of(),
        List.of(List.of(theorem)));
  }

  private static String machineName(String path) {
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return Identifiers.legal(
        file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file);
  }
}
