package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Var;

/** Writes the statement theory: the machine and the claims, with no proof. */
final class StatementTheory {
  private static final int WIDTH = 96;
  private static final String NEXT_LINE = "\n    ";

  private final Development development;
  private final Machine machine;
  private final Names names;
  private final StateNotation state;
  private final String firstState;
  private final String lastState;

  StatementTheory(Development development, Names names, StoreLayout layout) {
    this.development = development;
    this.machine = development.machine();
    this.names = names;
    this.state = new StateNotation(names, layout);
    this.firstState = names.fresh("from");
    this.lastState = names.fresh("to");
  }

  /** The definitions that the machine, the claims and the scripts need, each after its own. */
  static Set<Definition> definitions(Development development) {
    List<Expr> formulas = new ArrayList<>();
    for (Edge edge : development.machine().edges()) {
      formulas.add(edge.guard());
      formulas.addAll(edge.updates().values());
    }
    Stream.concat(
            development.theorems().stream().map(Checked::claim),
            development.refutations().stream().map(Development.Refutation::claim))
        .forEach(claim -> formulas.addAll(List.of(claim.left(), claim.right())));
    Scripts.facts(development).forEach(fact -> formulas.add(fact.statement()));
    return Exprs.definitions(formulas);
  }

  String render(Map<String, String> header, Collection<Definition> definitions) {
    Map<String, Object> values = new HashMap<>(header);
    values.put("store", state.store());
    values.put("nodes", machine.nodes().stream().map(names::of).toList());
    values.put("variables", machine.variables().stream().map(names::of).toList());
    values.put("definitions", definitions.stream().map(this::definition).toList());
    values.put("machine", new MachineDefinition(machine, names, state).values());
    values.put("claims", claims());
    return Templates.render("isabelle/Statement.thy.ftl", values);
  }

  private Map<String, String> definition(Definition definition) {
    Function<Var, String> local = names.parameters();
    List<Var> parameters = definition.parameters();
    String name = names.of(definition);
    String left =
        name + parameters.stream().map(p -> " " + local.apply(p)).collect(Collectors.joining());
    List<String> types =
        Stream.concat(parameters.stream(), Stream.of(definition.body()))
            .map(HolPrinter::type)
            .toList();
    String body = new HolPrinter(names, local).print(definition.body(), 0);
    return Map.of(
        "name", name,
        "type", wrap(HolPrinter.chain(types, " => ")),
        "equation", wrap(left + " = (" + body + ")"),
        "fixes",
            wrap(
                parameters.stream()
                    .map(p -> " \"" + local.apply(p) + "\"")
                    .collect(Collectors.joining())));
  }

  private List<Map<String, String>> claims() {
    List<Map<String, String>> claims = new ArrayList<>();
    for (Checked theorem : development.theorems()) {
      claims.add(validity(theorem.claim()));
      List<Node> avoided = theorem.claim().avoided(machine);
      if (!avoided.isEmpty()) {
        claims.add(safety(theorem, avoided));
      }
    }
    for (Development.Refutation refutation : development.refutations()) {
      claims.add(validity(refutation.claim()));
      claims.add(
          claim("refutation", names.negation(refutation), "~ " + names.of(refutation.claim())));
    }
    return claims;
  }

  private Map<String, String> validity(Claim claim) {
    HolPrinter formulas = state.formulas();
    String text =
        forAll(claim, formulas)
            + "valid "
            + moves()
            + NEXT_LINE
            + "("
            + states(claim.left(), formulas)
            + ")"
            + NEXT_LINE
            + "("
            + states(claim.right(), formulas)
            + ")";
    return claim("validity", names.of(claim), text);
  }

  private Map<String, String> safety(Checked theorem, List<Node> avoided) {
    HolPrinter formulas = state.formulas();
    List<String> elsewhere =
        avoided.stream().map(n -> "fst " + lastState + " ~= " + names.of(n)).toList();
    String text =
        forAll(theorem.claim(), formulas)
            + "(ALL "
            + firstState
            + " "
            + lastState
            + "."
            + NEXT_LINE
            + states(theorem.claim().left(), formulas)
            + " "
            + firstState
            + " -->"
            + NEXT_LINE
            + String.join(
                " ",
                "reaches",
                moves(),
                firstState,
                lastState,
                "-->",
                HolPrinter.chain(elsewhere, " & "))
            + ")";
    return claim("safety", names.safety(theorem), text);
  }

  private static Map<String, String> claim(String kind, String name, String formula) {
    return Map.of("kind", kind, "name", name, "equation", wrap(name + " = (" + formula + ")"));
  }

  private static String forAll(Claim claim, HolPrinter formulas) {
    String quantifier = formulas.quantifier(true, claim.parameters());
    List<Expr> bounds = Exprs.bounds(claim.parameters());
    return quantifier
        + (bounds.isEmpty() ? "" : formulas.print(Exprs.all(bounds), Form.CONJUNCTION) + " --> ");
  }

  private String moves() {
    return "(moves " + names.of(machine) + ")";
  }

  private String states(Expr side, HolPrinter formulas) {
    return "states " + names.of(machine) + " (" + state.predicate(formulas.print(side, 0)) + ")";
  }

  /** Breaks long lines at spaces, indenting what follows a little more than the line's start. */
  static String wrap(String text) {
    return text.lines().map(StatementTheory::wrapLine).collect(Collectors.joining("\n"));
  }

  private static String wrapLine(String line) {
    int indent = line.length() - line.stripLeading().length();
    String lineBreak = "\n" + " ".repeat(indent + 3);
    StringBuilder out = new StringBuilder(line.substring(0, indent));
    int lineStart = 0;
    for (String word : line.substring(indent).split(" ", -1)) {
      if (out.length() > indent) {
        boolean overflows = out.length() - lineStart + word.length() > WIDTH;
        lineStart = overflows ? out.length() : lineStart;
        out.append(overflows ? lineBreak : "").append(' ');
      }
      out.append(word);
    }
    return out.toString();
  }
}
