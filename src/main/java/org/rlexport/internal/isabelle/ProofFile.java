package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Escape;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;

/**
 * Writes the data from which the library's {@code replay_proofs} rebuilds the proofs of one input:
 * the terms, the facts, the edges, the regions, the components, the theorems and the refutations.
 */
final class ProofFile {
  private final Development development;
  private final Machine machine;
  private final Names names;
  private final TermTable terms;
  private final Plans plans;
  private final Obligations obligations;

  ProofFile(Certificate certificate, Names names, StoreLayout layout, Set<Definition> stated) {
    this.development = certificate.development();
    this.machine = certificate.machine();
    this.names = names;
    this.terms = new TermTable(machine, names, layout, stated);
    this.plans = new Plans(certificate, names, terms);
    this.obligations = new Obligations(machine);
  }

  /** The obligations by the numbers that {@link #render} gave them. */
  List<Obligation> obligations() {
    return plans.written();
  }

  String render(String statementTheory, String scriptTheory) {
    Document document = development.document();
    Derivations derivations = new Derivations(development, names, terms, plans);
    String facts = Data.lines(document.facts().stream().map(fact -> fact(fact, scriptTheory)));
    String edges = Data.lines(names.of(machine), machine.nodes().stream().map(this::edges));
    String components = Data.lines(document.components().stream().map(this::component));
    String groups = Data.lines(development.groups().stream().map(derivations::group));
    String refutations = Data.lines(development.refutations().stream().map(this::refutation));
    return String.join(
        "\n",
        statementTheory,
        terms.render(),
        facts,
        edges,
        derivations.regions(),
        components,
        groups,
        refutations,
        "");
  }

  private String fact(Fact fact, String scriptTheory) {
    String name = names.of(fact);
    String proof =
        fact.isabelleScript() == null
            ? plans.of(Obligations.fact(fact))
            : scriptTheory + "." + name;
    return Data.list(
        name, Data.list(terms.numbers(fact.parameters())), terms.number(fact.matrix()), proof);
  }

  private String edges(Node from) {
    return Data.lines(machine.whole().leaving(from).stream().map(this::edge));
  }

  private String edge(Edge edge) {
    return Data.list(
        Data.list(terms.numbers(edge.choices())),
        Exprs.bounds(edge.choices()).size(),
        terms.number(edge.enabled()),
        obligations.keepsLimits(edge).map(plans::of).orElse("none"));
  }

  /** For each node at which the component moves, the role of each of the machine's edges there. */
  private String component(Scope component) {
    IdentityHashMap<Edge, Obligation> outside = new IdentityHashMap<>();
    obligations.component(component).forEach(o -> outside.put(Objects.requireNonNull(o.edge()), o));
    List<String> nodes = new ArrayList<>();
    for (Node from : component.edges().stream().map(Edge::from).distinct().toList()) {
      List<Edge> edges = machine.whole().leaving(from);
      List<Integer> inside =
          IntStream.range(0, edges.size())
              .filter(i -> !outside.containsKey(edges.get(i)))
              .boxed()
              .toList();
      List<String> roles = new ArrayList<>();
      for (Edge edge : edges) {
        Obligation obligation = outside.get(edge);
        roles.add(
            obligation == null
                ? "inside"
                : Data.list(plans.of(obligation), rivals(edges, inside, edge)));
      }
      nodes.add(Data.list(from.index(), roles));
    }
    return Data.lines(nodes);
  }

  /** The component's edges that end where this one does, each with fresh names for its choices. */
  private List<String> rivals(List<Edge> edges, List<Integer> inside, Edge outer) {
    List<String> rivals = new ArrayList<>();
    for (int position : inside) {
      Edge rival = edges.get(position);
      if (rival.to().equals(outer.to())) {
        List<Var> fresh = new ArrayList<>();
        rival.choices().forEach(choice -> fresh.add(choice.as(Var.Role.FRESH, fresh.size())));
        rivals.add(Data.list(position, terms.numbers(fresh)));
      }
    }
    return rivals;
  }

  private String refutation(Development.Refutation refutation) {
    Escape escape = obligations.escape(refutation);
    Claim claim = refutation.claim();
    Run run = refutation.run();
    List<String> states = new ArrayList<>();
    for (State state : run.states()) {
      List<Expr> equations =
          machine.variables().stream()
              .map(v -> Exprs.same(v, state.values().getOrDefault(v, v)))
              .toList();
      states.add(
          Data.list(
              state.node().index(),
              terms.number(Exprs.all(equations)),
              plans.of(escape.avoids().get(states.size()))));
    }
    List<String> moves = new ArrayList<>();
    for (Run.Move move : run.moves()) {
      int position = machine.whole().leaving(move.edge().from()).indexOf(move.edge());
      moves.add(
          Data.list(
              position,
              values(move.edge().choices(), move.choices()),
              plans.of(escape.moves().get(moves.size()))));
    }
    return Data.list(
        names.negation(refutation),
        Data.lines(
            names.of(claim),
            values(claim.parameters(), run.parameters()),
            Exprs.bounds(claim.parameters()).size(),
            plans.of(escape.starts()),
            Data.lines(states),
            Data.lines(moves),
            Data.lines(escape.stuck().stream().map(plans::of))));
  }

  private String values(List<Var> variables, Map<Var, Expr> literals) {
    return Data.list(terms.numbers(new Substitution(literals).apply(variables)));
  }
}
