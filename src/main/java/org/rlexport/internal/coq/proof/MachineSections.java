package org.rlexport.internal.coq.proof;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.coq.checker.CoqTerm;
import org.rlexport.internal.coq.checker.CoqTerms;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;

/**
 * The machine as data, its tie to the statement, and the conditions on its edges and components.
 */
final class MachineSections {
  private final Context context;
  private final Machine machine;
  private final IdentityHashMap<Edge, Integer> serials = new IdentityHashMap<>();
  private final Setting setting;
  private final Section.Blame blame;

  MachineSections(Context context) {
    this.context = context;
    this.machine = context.machine();
    machine.edges().forEach(edge -> serials.put(edge, serials.size() + 1));
    this.blame = new Section.Blame(machine.span(), "machine " + machine.name());
    this.setting = context.open(machine.whole(), List.of(), blame.span(), blame.subject());
  }

  Section model() {
    CoqEnvironment environment = context.environment();
    Map<String, String> limits = new LinkedHashMap<>();
    context
        .statement()
        .limited()
        .forEach(
            v ->
                limits.put(
                    context.statement().slot(v),
                    environment.terms().with(List.of()).of(v.limit().orElseThrow()).toString()));
    Shapes edges = new Shapes("shape", machine.edges().stream().map(this::transition).toList());
    String text =
        Fragment.MACHINE.of(
                "model",
                machine.variables().stream().map(context.statement()::slot).toList(),
                limits,
                environment.data(environment.shared()),
                edges.definitions(),
                Syntax.pieces(edges.terms(), Statement.GROUP),
                machine.nodes().size())
            + parameters();
    return new Section(setting.unit(), Section.Place.MODEL, "the machine as data", text, blame);
  }

  /** The short names of the parameters of the facts that steps have made. */
  private String parameters() {
    Map<String, String> definitions = new LinkedHashMap<>();
    for (Fact lemma : context.certificate().development().lemmas()) {
      List<Var> parameters = lemma.parameters();
      CoqTerms.View view = context.environment().terms().with(parameters);
      for (int i = 0; i < parameters.size(); i++) {
        String term = view.of(parameters.get(i)).toString();
        definitions.computeIfAbsent(
            CoqTerms.shortName(parameters.get(i), i),
            name -> Fragment.SETTING.of("define", name, term));
      }
    }
    return String.join("", definitions.values());
  }

  private String transition(Edge edge) {
    CoqTerms terms = context.environment().terms();
    CoqTerms.View view = terms.with(List.of()).binding(edge.choices(), edge.matrix());
    Map<String, String> updates = new LinkedHashMap<>();
    for (Var variable : context.statement().assigned(edge)) {
      updates.put(view.of(variable).toString(), view.of(edge.after(variable)).toString());
    }
    return Fragment.MACHINE.of(
        "transition",
        serials.getOrDefault(edge, 0),
        edge.from().index(),
        edge.to().index(),
        terms.binders(edge.choices(), edge.matrix()),
        view.of(Exprs.bounds(edge.choices())).stream().map(CoqTerm::toString).toList(),
        view.of(edge.guard()).toString(),
        updates);
  }

  /** To be called last, when every definition has its number. */
  Section link() {
    return new Section(
        setting.unit(),
        Section.Place.LINK,
        "the data mean what the statement says",
        context.environment().link(machine),
        new Section.Blame(machine.span(), "the statement of " + blame.subject()));
  }

  List<Section> edges() {
    List<Obligation> obligations =
        machine.edges().stream()
            .flatMap(e -> context.obligations().keepsLimits(e).stream())
            .toList();
    String check =
        setting.check(
            Fragment.MACHINE.of("limitSequents"),
            obligations,
            new Origin(blame.span(), blame.subject()));
    return setting.endingWith(
        "edges lead from states to states",
        Fragment.MACHINE.of("wellFormed", check, context.statement().finality().orElse("")));
  }

  List<Audited> audited() {
    Unit unit = setting.unit();
    return context
        .statement()
        .finality()
        .map(name -> new Audited(unit, name, unit.name("final"), null, blame))
        .stream()
        .toList();
  }

  List<Section> component(Scope component) {
    Origin origin = new Origin(component.span(), "component " + component.name());
    Setting own = context.open(component, List.of(), origin.span(), origin.label());
    own.add(
        Fragment.MACHINE.of(
            "scope",
            own.unit(),
            component.edges().stream().map(e -> serials.getOrDefault(e, 0)).toList()));
    String check =
        own.check(
            Fragment.MACHINE.of("componentSequents", own.unit()),
            context.obligations().component(component),
            origin);
    return own.endingWith(origin.label(), Fragment.MACHINE.of("component", own.unit(), check));
  }
}
