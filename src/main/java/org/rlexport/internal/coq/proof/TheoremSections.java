package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.statement.CoqSort;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Statement;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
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
    setting.limits("limits", parameters);
    sections.add(
        setting.main(
            "what the side conditions rest on", Fragment.THEOREM.of("foundation", setting.unit())));
    if (group.size() > 1) {
      members();
    }
    for (Checked theorem : group) {
      String limits =
          group.size() == 1
              ? setting.unit().name("limits")
              : setting.limits(
                  "limits" + (group.indexOf(theorem) + 1), theorem.claim().parameters());
      context.proved(
          theorem,
          new Context.Proved(
              setting, name(isAlways(theorem) ? "never" : "established", theorem), limits));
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

  private static boolean isAlways(Checked theorem) {
    return theorem.claim().modality() == Modality.ALWAYS;
  }

  /** The claim's two sides. */
  private List<String> regions(Checked theorem) {
    Goal goal = theorem.derivation().goal();
    return setting.regions(List.of(goal.left(), isAlways(theorem) ? goal.kept() : goal.right()));
  }

  private void members() {
    String text =
        Fragment.THEOREM.of(
            "members",
            setting.unit(),
            group.stream().map(this::regions).toList(),
            group.stream().map(member -> Steps.of(member.derivation(), context, setting)).toList());
    sections.add(setting.main("each member under the others", text));
  }

  private void derive(Checked theorem) {
    int k = group.indexOf(theorem) + 1;
    Goal goal = theorem.derivation().goal();
    String text =
        Fragment.THEOREM.of(
            "derivation",
            setting.unit(),
            k,
            goal.modality().name(),
            regions(theorem),
            setting.region(goal.right()),
            Steps.prefix(goal),
            group.size() > 1
                ? Fragment.THEOREM.of("member", setting.unit(), k)
                : Steps.of(theorem.derivation(), context, setting));
    add(
        theorem,
        subject(theorem) + ", in the " + goal.system() + " system",
        text,
        subject(theorem));
  }

  private void add(Checked theorem, String title, String text, String subject) {
    Section.Blame blame = new Section.Blame(theorem.claim().span(), subject);
    sections.add(new Section(setting.unit(), Section.Place.MAIN, title, text, blame));
  }

  private void conclude(Checked theorem) {
    Claim claim = theorem.claim();
    int k = group.indexOf(theorem) + 1;
    context.needEquations(setting.unit(), claim);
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
            view(claim, check),
            Statement.isDecidable(claim),
            context.statement().safety(claim).map(name -> safety(theorem, name)).orElse(Map.of()));
    Obligation bad = links.bad();
    if (bad != null) {
      String sequents =
          Fragment.THEOREM.of("badSequents", setting.unit(), k, setting.region(theorem.bad()));
      text +=
          Fragment.THEOREM.of(
              "never",
              setting.unit(),
              k,
              check,
              setting.check(sequents, List.of(bad), bad.origin()));
    }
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

  /** A parameter of the group that is not the claim's is its type's zero. */
  private Map<String, Object> view(Claim claim, String links) {
    List<Var> own = claim.parameters();
    Function<Var, String> bound = v -> own.contains(v) ? setting.name(v) + "_limit" : "";
    return Map.of(
        "modality", claim.modality().name(),
        "links", links,
        "names",
            Stream.concat(own.stream().map(setting::name), Exprs.limited(own).stream().map(bound))
                .toList(),
        "values",
            setting.parameters().stream()
                .map(
                    v ->
                        own.contains(v)
                            ? setting.value(v)
                            : CoqSort.of(v).injection
                                + " "
                                + new Gallina(context.environment(), none -> null)
                                    .argument(v.zero(), false))
                .toList(),
        "bounds", Exprs.limited(setting.parameters()).stream().map(bound).toList());
  }
}
