package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.kernel.Checked;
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

  private List<String> regions(Checked theorem) {
    return setting.regions(List.of(theorem.formula().left(), theorem.formula().right()));
  }

  private void members() {
    String text =
        Fragment.THEOREM.of(
            "members",
            setting.unit(),
            setting.nats(setting.parameters()),
            group.stream().map(this::regions).toList(),
            group.stream().map(member -> Steps.of(member.derivation(), context, setting)).toList());
    sections.add(setting.main("each member under the others", text));
  }

  private void derive(Checked theorem) {
    int k = group.indexOf(theorem) + 1;
    ProofSystem system = theorem.derivation().goal().system();
    String text =
        Fragment.THEOREM.of(
            "derivation",
            setting.unit(),
            k,
            setting.nats(setting.parameters()),
            regions(theorem),
            Steps.prefix(system),
            group.size() > 1
                ? Fragment.THEOREM.of("member", setting.unit(), k)
                : Steps.of(theorem.derivation(), context, setting));
    add(theorem, subject(theorem) + ", in the " + system + " system", text, subject(theorem));
  }

  private void add(Checked theorem, String title, String text, String subject) {
    Section.Blame blame = new Section.Blame(theorem.claim().span(), subject);
    sections.add(new Section(setting.unit(), Section.Place.MAIN, title, text, blame));
  }

  private void conclude(Checked theorem) {
    Claim claim = theorem.claim();
    int k = group.indexOf(theorem) + 1;
    setting.define("right" + k, claim.right());
    setting.define("left" + k, claim.left());
    Obligations.Links links = context.obligations().links(theorem);
    String check =
        setting.check(
            Fragment.THEOREM.of("linkSequents", setting.unit(), k, regions(theorem)),
            List.of(links.left(), links.right()),
            links.left().origin());
    String text =
        Fragment.THEOREM.of(
            "claim",
            setting.unit(),
            k,
            audit(theorem, "theorem", context.statement().claim(claim)),
            binders(claim),
            values(claim),
            bounds(claim),
            check,
            Statement.isDecidable(claim),
            context.statement().safety(claim).map(name -> safety(theorem, name)).orElse(Map.of()));
    add(theorem, "the claim of " + subject(theorem), text, "the statement of " + subject(theorem));
  }

  private Map<String, Object> safety(Checked theorem, String stated) {
    Claim claim = theorem.claim();
    return Map.of(
        "name",
        audit(theorem, "safety", stated),
        "goal",
        ((Node) claim.right().children().get(1)).index(),
        "avoided",
        claim.avoided(context.machine()).stream().map(Node::index).toList());
  }

  /** Has the audit look at a theorem of the statement file, and returns its name there. */
  private String audit(Checked theorem, String role, String stated) {
    Section.Blame blame = new Section.Blame(theorem.claim().span(), subject(theorem));
    audited.add(
        new Audited(setting.unit(), stated, name(role, theorem), theorem.claim().name(), blame));
    return stated;
  }

  private int place(Var parameter) {
    return setting.parameters().indexOf(parameter) + 1;
  }

  /** The claim's parameters, then the proofs of their limits. */
  private List<String> binders(Claim claim) {
    return Stream.concat(
            claim.parameters().stream().map(v -> "(p%s : %s)".formatted(place(v), Gallina.type(v))),
            claim.parameters().stream()
                .filter(v -> v.type() == Type.NAT)
                .map(v -> "(bound%s : 0 <= p%1$s)".formatted(place(v))))
        .toList();
  }

  /** The group's parameters; those that are not this claim's are 0. */
  private List<String> values(Claim claim) {
    return setting.parameters().stream()
        .map(
            v ->
                !claim.parameters().contains(v)
                    ? "integer 0"
                    : (v.isBool() ? "boolean p" : "integer p") + place(v))
        .toList();
  }

  private List<String> bounds(Claim claim) {
    return setting.parameters().stream()
        .filter(v -> v.type() == Type.NAT)
        .map(v -> claim.parameters().contains(v) ? "bound" + place(v) : "(Z.le_refl 0)")
        .toList();
  }
}
