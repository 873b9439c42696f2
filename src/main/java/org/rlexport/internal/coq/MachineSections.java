package org.rlexport.internal.coq;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.rlexport.internal.model.Edge;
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
    Glossary glossary = context.glossary();
    StringBuilder out = new StringBuilder();
    List<String> declared = machine.variables().stream().map(this::declared).toList();
    for (int i = 0; i < declared.size(); i++) {
      out.append("Definition v%s := stored (%s).\n".formatted(i + 1, declared.get(i)));
    }
    out.append("Definition the_definitions : list definition := ");
    out.append(glossary.data(glossary.shared())).append(".\n");
    out.append("Definition the_terms := extend Leaf the_definitions.\n");
    List<String> groups = new ArrayList<>();
    for (List<Edge> edges : Syntax.pieces(machine.edges(), Statement.GROUP)) {
      groups.add("edges" + (groups.size() + 1));
      out.append("Definition edges").append(groups.size()).append(" := ");
      out.append(Syntax.column(edges.stream().map(this::transition).toList())).append(".\n");
    }
    out.append(
        "Definition the_design := Design %s %s %s.\n"
            .formatted(machine.nodes().size(), Syntax.list(declared), Syntax.list(groups)));
    out.append("Definition u0_scope := whole the_design.\n");
    return new Section(
        setting.unit(), Section.Place.MODEL, "the machine as data", out.toString(), blame);
  }

  private String declared(Var variable) {
    return Statement.declared(variable, context.glossary().stored().getOrDefault(variable, 0));
  }

  private String transition(Edge edge) {
    CoqTerms terms = context.glossary().terms();
    CoqTerms.View view = terms.with(List.of()).binding(edge.choices(), edge.guard());
    StringBuilder updates = new StringBuilder();
    List<Var> assigned = CoqTerms.assigned(edge, context.glossary().stored());
    for (Var variable : assigned) {
      updates.append("(update (").append(declared(variable)).append(") ");
      updates.append(view.of(edge.after(variable))).append(' ');
    }
    return "Transition %s %s %s %s %s %sno_more%s"
        .formatted(
            serials.get(edge),
            edge.from().index(),
            edge.to().index(),
            edge.choices().isEmpty() ? "no_choice" : terms.binders(edge.choices(), edge.guard()),
            view.of(edge.guard()),
            updates,
            ")".repeat(assigned.size()));
  }

  /** To be called last, when every definition has its number. */
  Section link() {
    String text =
        """
        Lemma the_definitions_defined : all_defined the_world the_definitions.
        Proof. by_conversion. Qed.
        Definition the_terms_explained : explains the_world the_terms :=
          explains_extend the_definitions (explains_nothing the_world) the_definitions_defined.
        Lemma the_machine : realise the_world the_design = Statement.%s.
        Proof. by_conversion. Qed.
        """
            .formatted(context.statement().machine());
    return new Section(
        setting.unit(),
        Section.Place.LINK,
        "the data mean what the statement says",
        context.glossary().world() + text,
        new Section.Blame(machine.span(), "the statement of " + blame.subject()));
  }

  List<Section> edges() {
    List<Obligation> obligations =
        machine.edges().stream().flatMap(e -> context.obligations().keepsNats(e).stream()).toList();
    String check =
        setting.check(
            "keep_sequents " + setting.name() + " the_design",
            obligations,
            new Origin(blame.span(), blame.subject()));
    List<Section> sections = new ArrayList<>(setting.sections());
    String text =
        """
        Lemma well_made : well_formed the_world the_design.
        Proof. exact (keeps_checked the_world the_design %s eq_refl %s). Qed.
        Definition u0_faithful : faithful the_world the_design u0_scope := whole_faithful the_world the_design.
        """
            .formatted(setting.ground(), check);
    sections.add(setting.main("edges lead from states to states", text));
    return sections;
  }

  List<Section> component(Scope component) {
    Origin origin = new Origin(component.span(), "component " + component.name());
    Setting own = context.open(component, List.of(), origin.span(), origin.label());
    List<Integer> members =
        component.edges().stream().map(e -> serials.getOrDefault(e, 0)).toList();
    String edges = own.define("edges", Syntax.positives(members) + " : list positive");
    String scope = own.define("scope", "part the_design " + edges);
    String check =
        own.check(
            "component_sequents the_design " + edges,
            context.obligations().component(component),
            origin);
    List<Section> sections = new ArrayList<>(own.sections());
    String text =
        """
        Lemma %s : faithful the_world the_design %s.
        Proof. exact_no_check (component_checked the_world the_design %s eq_refl well_made %s). Qed.
        """
            .formatted(own.unit().name("faithful"), scope, own.ground(), check);
    sections.add(own.main(origin.label(), text));
    return sections;
  }
}
