package org.rlexport.internal.coq;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Formula;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;

/** One theorem, or the members of a {@code mutual}: the derivations, and then the claims. */
final class TheoremSections {
  private final Context context;
  private final List<Checked> group;
  private final Setting setting;
  private final List<Section> sections = new ArrayList<>();
  private final List<Audited> audited = new ArrayList<>();

  TheoremSections(Context context, List<Checked> group) {
    this.context = context;
    this.group = group;
    Checked first = group.get(0);
    List<Var> parameters = first.derivation().goal().parameters();
    this.setting = context.open(first, parameters, first.claim().span(), subject(first));
    if (group.size() > 1) {
      members();
    }
    for (Checked theorem : group) {
      context.proved(theorem, new Context.Proved(setting, name("established", theorem)));
      derive(theorem);
      conclude(theorem);
    }
  }

  List<Section> sections() {
    return Stream.concat(setting.sections().stream(), sections.stream()).toList();
  }

  List<Audited> audited() {
    return audited;
  }

  private static String subject(Checked theorem) {
    return "theorem " + theorem.claim().name();
  }

  private String name(String role, Checked theorem) {
    return setting.unit().name(role + (group.indexOf(theorem) + 1));
  }

  private String footing(String parameters, String bounds) {
    return "(on %s well_made %s %s)".formatted(setting.ground(), parameters, bounds);
  }

  private String opening() {
    return "Proof.\n  intros ps bounds. pose proof " + footing("ps", "bounds") + " as foot.\n";
  }

  private String pair(Checked theorem) {
    Formula formula = theorem.formula();
    return "("
        + Steps.states(setting, formula.left())
        + ", "
        + Steps.states(setting, formula.right())
        + ")";
  }

  private void members() {
    String all = Syntax.column(group.stream().map(this::pair).toList());
    StringBuilder text = new StringBuilder();
    text.append(
        "Definition %s ps : list (formula state) := %s.\n"
            .formatted(setting.unit().name("group"), all));
    text.append(
        "Lemma %s : forall ps, bounded %s ps ->\n  members (step (realise the_world the_design)) (%3$s ps) (%3$s ps).\n"
            .formatted(
                setting.unit().name("members"),
                setting.nats(setting.parameters()),
                setting.unit().name("group")));
    text.append(opening());
    for (int i = 0; i < group.size(); i++) {
      text.append("  refine (members_cons ").append(i).append(" _ _).\n");
      text.append(Steps.of(group.get(i).derivation(), context, setting));
    }
    sections.add(
        setting.main("each member under the others", text + "  exact members_nil.\nQed.\n"));
  }

  private void derive(Checked theorem) {
    Formula formula = theorem.formula();
    StringBuilder text = new StringBuilder();
    text.append(
        "Lemma %s : established the_world the_design %s %s %s.\n"
            .formatted(
                name("established", theorem),
                setting.nats(setting.parameters()),
                setting.region(formula.left()),
                setting.region(formula.right())));
    text.append(opening());
    ProofSystem system = theorem.derivation().goal().system();
    text.append("  refine (").append(Steps.prefix(system)).append("_sound _).\n");
    if (group.size() > 1) {
      text.append(
          "  refine (ind_mutual %s _ (%s ps bounds)). reflexivity.\n"
              .formatted(group.indexOf(theorem), setting.unit().name("members")));
    } else {
      text.append(Steps.of(theorem.derivation(), context, setting));
    }
    add(
        theorem,
        subject(theorem) + ", in the " + system + " system",
        text + "Qed.\n",
        subject(theorem));
  }

  private void add(Checked theorem, String title, String text, String subject) {
    Section.Blame blame = new Section.Blame(theorem.claim().span(), subject);
    sections.add(new Section(setting.unit(), Section.Place.MAIN, title, text, blame));
  }

  private void conclude(Checked theorem) {
    Claim claim = theorem.claim();
    int member = group.indexOf(theorem) + 1;
    String right = setting.define("right" + member, setting.term(claim.right()));
    String sequents =
        "link_sequents the_design %s %s %s %s"
            .formatted(
                setting.define("left" + member, setting.term(claim.left())),
                right,
                setting.region(theorem.formula().left()),
                setting.region(theorem.formula().right()));
    Obligations.Links links = context.obligations().links(theorem);
    String check =
        setting.check(sequents, List.of(links.left(), links.right()), links.left().origin());
    String foot = footing(values(claim), bounds(claim));
    String holds =
        "(claim_checked %s the_machine %s %s)".formatted(foot, name("established", theorem), check);
    StringBuilder text = new StringBuilder();
    String valid = "holds_valid_classically " + holds;
    if (Statement.isDecidable(claim)) {
      text.append(
          "Lemma %s : is_value (decided (terms %s)) %s = true.\nProof. by_computation. Qed.\n"
              .formatted(name("decided", theorem), setting.name(), right));
      valid = "claim_valid %s %s %s".formatted(foot, name("decided", theorem), holds);
    }
    text.append(state(theorem, "theorem", context.statement().claim(claim), valid));
    context
        .statement()
        .safety(claim)
        .ifPresent(safety -> text.append(safe(theorem, safety, holds)));
    add(
        theorem,
        "the claim of " + subject(theorem),
        text.toString(),
        "the statement of " + subject(theorem));
  }

  private String safe(Checked theorem, String stated, String holds) {
    Claim claim = theorem.claim();
    List<String> avoided =
        claim.avoided(context.machine()).stream().map(n -> String.valueOf(n.index())).toList();
    String nodes = ((Node) claim.right().children().get(1)).index() + " " + Syntax.list(avoided);
    String sinks = name("sinks", theorem);
    return "Lemma %s : are_sinks (whole the_design) %s = true.\nProof. by_computation. Qed.\n"
            .formatted(sinks, nodes)
        + state(
            theorem,
            "safety",
            stated,
            "claim_safe %s the_machine %s %s".formatted(nodes, sinks, holds));
  }

  /** The theorem of the statement file, from a proof term over the claim's parameters. */
  private String state(Checked theorem, String role, String stated, String proof) {
    Claim claim = theorem.claim();
    StringBuilder binders = new StringBuilder();
    claim
        .parameters()
        .forEach(v -> binders.append(" (p%s : %s)".formatted(place(v), Gallina.type(v))));
    claim.parameters().stream()
        .filter(v -> v.type() == Type.NAT)
        .forEach(v -> binders.append(" (bound%s : 0 <= p%1$s)".formatted(place(v))));
    Section.Blame blame = new Section.Blame(claim.span(), subject(theorem));
    audited.add(new Audited(setting.unit(), stated, name(role, theorem), claim.name(), blame));
    return "Theorem %s : Statement.%s.\nProof. exact_no_check (%s%s). Qed.\n"
        .formatted(
            name(role, theorem), stated, binders.isEmpty() ? "" : "fun" + binders + " => ", proof);
  }

  private int place(Var parameter) {
    return setting.parameters().indexOf(parameter) + 1;
  }

  /** The group's parameters; those that are not this claim's are 0. */
  private String values(Claim claim) {
    List<String> values = new ArrayList<>();
    for (Var v : setting.parameters()) {
      boolean own = claim.parameters().contains(v);
      values.add(!own ? "integer 0" : (v.isBool() ? "boolean p" : "integer p") + place(v));
    }
    return Syntax.list(values);
  }

  private String bounds(Claim claim) {
    List<Var> nats = setting.parameters().stream().filter(v -> v.type() == Type.NAT).toList();
    StringBuilder proof = new StringBuilder();
    for (Var v : nats) {
      proof
          .append("(conj ")
          .append(claim.parameters().contains(v) ? "bound" + place(v) : "(Z.le_refl 0)")
          .append(' ');
    }
    return proof + "I" + ")".repeat(nats.size());
  }
}
