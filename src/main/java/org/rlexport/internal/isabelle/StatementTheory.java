package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Form;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Writes the statement theory: the machine and the claims, with no proof. */
final class StatementTheory {
  private static final int WIDTH = 96;
  private static final String NEXT_LINE = "\n    ";

  private final Development development;
  private final Machine machine;
  private final Names names;
  private final StoreLayout layout;
  private final StateNotation state;
  private final String firstState;
  private final String lastState;

  StatementTheory(Development development, Names names, StoreLayout layout) {
    this.development = development;
    this.machine = development.machine();
    this.names = names;
    this.layout = layout;
    this.state = new StateNotation(machine, names, layout);
    this.firstState = names.fresh("from");
    this.lastState = names.fresh("to");
  }

  String render(Map<String, String> header, StatementNeeds needs, Optional<ClauseTheory> horn) {
    Map<String, Object> values = new HashMap<>(header);
    values.put("store", state.store());
    boolean hasNodes =
        machine.processes().isEmpty() || needs.definitions().stream().anyMatch(machine::isStuck);
    values.put("nodes", machine.nodes().stream().filter(n -> hasNodes).map(names::of).toList());
    values.put("locations", machine.processes().stream().map(this::location).toList());
    values.put("variables", machine.variables().stream().map(names::of).toList());
    values.put("imports", needs.imports());
    values.put("data", needs.imports().contains(StatementNeeds.DATA));
    values.put("held", HolPrinter.type(layout.held()));
    values.put("plain", machine.isPlain());
    values.put(
        "labels",
        needs.labels().stream()
            .map(label -> Map.of("name", names.of(label), "number", label.index()))
            .toList());
    values.put("definitions", needs.definitions().stream().map(this::definition).toList());
    values.put("machine", new MachineDefinition(machine, names, layout, state).values());
    values.put("claims", claims(needs));
    horn.ifPresent(clauses -> values.put("horn", clauses.view()));
    return Templates.render("isabelle/Statement.thy.ftl", values);
  }

  private Map<String, Object> location(ProcessFamily process) {
    return Map.of(
        "name", names.of(process),
        "family", process.index() != null,
        "body", state.location(process));
  }

  private Map<String, String> definition(Definition definition) {
    Function<Var, String> local = names.parameters();
    List<Var> parameters = definition.parameters();
    String name = names.of(definition);
    String left =
        name + parameters.stream().map(p -> " " + local.apply(p)).collect(Collectors.joining());
    List<String> types =
        Stream.concat(parameters.stream(), Stream.of(definition.body()))
            .map(part -> HolPrinter.type(part.sort()))
            .toList();
    String body =
        definition.isRecursive()
            ? recursion(definition, local)
            : new HolPrinter(names, local).print(definition.body());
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

  /** The trusted combinator at the measure, the value of a call that goes wrong, and the body. */
  private String recursion(Definition definition, Function<Var, String> local) {
    HolPrinter formulas = new HolPrinter(names, local, definition);
    List<String> parameters = definition.parameters().stream().map(local).toList();
    String tuple =
        parameters.size() == 1 ? parameters.get(0) : "(" + String.join(", ", parameters) + ")";
    String pattern = parameters.isEmpty() ? "_" : tuple;
    return String.format(
        "recursive (%%%s. [%s]) %s%s(%%%s %s. %s)%s%s",
        pattern,
        definition.measure().stream().map(formulas::print).collect(Collectors.joining(", ")),
        formulas.print(Type.of(definition.sort()).zero(), Form.ATOM),
        NEXT_LINE,
        names.of(definition),
        pattern,
        formulas.print(definition.body()),
        NEXT_LINE,
        tuple);
  }

  private List<Map<String, String>> claims(StatementNeeds needs) {
    List<Map<String, String>> claims = new ArrayList<>();
    for (Fact equation : StatementNeeds.equations(development.document())) {
      HolPrinter formulas = new HolPrinter(names, names.parameters());
      claims.add(
          claim(
              "equation",
              names.of(equation),
              formulas.quantifier(true, equation.parameters())
                  + formulas.print(equation.matrix())));
    }
    needs.definitions().stream()
        .filter(machine::isStuck)
        .forEach(stuck -> claims.add(finality(stuck)));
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
            + switch (claim.modality()) {
              case LEADS_TO -> "valid ";
              case ALWAYS -> "RL_Definitions.always ";
              case EVENTUALLY -> "RL_Definitions.eventually ";
            }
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

  private Map<String, String> finality(Definition stuck) {
    String at = "(" + state.node() + ", " + state.store() + ")";
    String text =
        String.format(
            "ALL %s %s. %s %s %s -->%s%s = RL_Definitions.final %s %s",
            state.node(),
            state.store(),
            state.constant("is_state"),
            names.of(machine),
            at,
            NEXT_LINE,
            state.formulas().print(stuck.call(List.of())),
            moves(),
            at);
    return claim("finality", names.finality(), text);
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
    return "(" + state.constant("moves") + " " + names.of(machine) + ")";
  }

  private String states(Expr side, HolPrinter formulas) {
    return state.constant("states")
        + " "
        + names.of(machine)
        + " ("
        + state.predicate(formulas.print(side, 0))
        + ")";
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
