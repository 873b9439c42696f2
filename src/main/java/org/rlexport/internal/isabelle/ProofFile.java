package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Var;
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
  private final StoreLayout layout;
  private final Set<Definition> stated;

  ProofFile(Certificate certificate, Names names, StoreLayout layout, Set<Definition> stated) {
    this.development = certificate.development();
    this.machine = certificate.machine();
    this.names = names;
    this.terms = new TermTable(machine, names, layout, stated);
    this.plans = new Plans(certificate, names, layout, terms);
    this.layout = layout;
    this.stated = stated;
    this.obligations = new Obligations(machine);
  }

  /** The obligations by the numbers that {@link #render} gave them. */
  List<Obligation> obligations() {
    return plans.written();
  }

  /** The theories of the operators that {@link #render} met. */
  SortedSet<String> theories() {
    return terms.theories();
  }

  String render(String statementTheory, String scriptTheory, Optional<ClauseTheory> horn) {
    Document document = development.document();
    RegionTable regions = new RegionTable(terms);
    Derivations derivations = new Derivations(development, names, terms, regions, plans);
    RefutingRuns runs = new RefutingRuns(machine, names, terms, regions, plans);
    List<Fact> equations = StatementNeeds.equations(document);
    String facts =
        Sexps.lines(
            development.facts().stream()
                .map(fact -> fact(fact, equations.contains(fact), scriptTheory)));
    String edges =
        Sexps.lines(
            names.of(machine) + " " + limitedChoices(), machine.nodes().stream().map(this::edges));
    String components = Sexps.lines(document.components().stream().map(this::component));
    String groups = Sexps.lines(development.groups().stream().map(derivations::group));
    String refutations = Sexps.lines(development.refutations().stream().map(runs::of));
    String finality =
        Sexps.list(
            stated.stream()
                .filter(machine::isStuck)
                .map(
                    stuck ->
                        Sexps.list(
                            names.finality(),
                            names.of(stuck),
                            terms.number(stuck.call(List.of())))));
    String problems = Sexps.list(horn.stream().map(clauses -> clauses.entry(terms)));
    return String.join(
        "\n",
        statementTheory,
        Sexps.list(terms.theories()),
        HolPrinter.type(layout.held()),
        Sexps.list(stated.stream().filter(Definition::isRecursive).map(names::of)),
        terms.render(),
        facts,
        problems,
        edges,
        regions.render(),
        components,
        groups,
        refutations,
        finality,
        "");
  }

  private String fact(Fact fact, boolean claimed, String scriptTheory) {
    String name = names.of(fact);
    String proof =
        fact.isabelleScript() == null
            ? plans.of(Obligations.fact(fact))
            : scriptTheory + "." + name;
    return Sexps.list(
        name,
        Sexps.list(terms.numbers(fact.parameters())),
        terms.number(fact.matrix()),
        Sexps.list(terms.numbers(fact.measure())),
        proof,
        claimed ? Sexps.list(name) : Sexps.list());
  }

  /** For each edge of a process, how many of the choices that it lists have a limit. */
  private String limitedChoices() {
    return Sexps.list(
        machine.processes().stream()
            .flatMap(process -> process.edges().stream())
            .map(edge -> Exprs.limited(edge.choices()).size()));
  }

  private String edges(Node from) {
    return Sexps.lines(machine.whole().leaving(from).stream().map(this::edge));
  }

  private String edge(Edge edge) {
    return Sexps.list(
        Sexps.list(terms.numbers(edge.choices())),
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
                : Sexps.list(plans.of(obligation), rivals(edges, inside, edge)));
      }
      nodes.add(Sexps.list(from.index(), roles));
    }
    return Sexps.lines(nodes);
  }

  /** The component's edges that end where this one does, each with fresh names for its choices. */
  private List<String> rivals(List<Edge> edges, List<Integer> inside, Edge outer) {
    List<String> rivals = new ArrayList<>();
    for (int position : inside) {
      Edge rival = edges.get(position);
      if (rival.to().equals(outer.to())) {
        List<Var> fresh = new ArrayList<>();
        rival.choices().forEach(choice -> fresh.add(choice.as(Var.Role.FRESH, fresh.size())));
        rivals.add(Sexps.list(position, Exprs.bounds(fresh).size(), terms.numbers(fresh)));
      }
    }
    return rivals;
  }
}
