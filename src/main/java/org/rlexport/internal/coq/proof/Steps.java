package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Condition;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;

/** Replays a derivation by the rules of Rules.v, one line a step. */
final class Steps {
  private static final int DEEPEST_INDENT = 20;

  private final Context context;
  private final Setting setting;
  private final StringBuilder out = new StringBuilder();

  private Steps(Context context, Setting setting) {
    this.context = context;
    this.setting = setting;
  }

  /** The tactics that prove the derivation's goal, where {@code foot} is the unit's footing. */
  static String of(Derivation derivation, Context context, Setting setting) {
    Steps steps = new Steps(context, setting);
    steps.add(derivation, 1);
    return steps.out.toString();
  }

  /** How the lemmas for a goal begin. */
  static String prefix(Goal goal) {
    return switch (goal.modality()) {
      case LEADS_TO -> goal.system().toString().substring(0, 3);
      case ALWAYS -> "TemporalRules.alw";
      case EVENTUALLY -> "TemporalRules.evt";
    };
  }

  private void add(Derivation step, int depth) {
    out.append("  ".repeat(Math.min(depth, DEEPEST_INDENT))).append(application(step)).append('\n');
    int inner = step.premises().size() > 1 ? depth + 1 : depth;
    for (Derivation premise : step.premises()) {
      add(premise, inner);
    }
  }

  /** Each rule has a macro of its name. */
  private String application(Derivation step) {
    if (step.rule() instanceof Rule.Use use) {
      return use(step, use);
    } else if (step.rule() instanceof Rule.Given given) {
      return given(step, given);
    } else if (step.rule() instanceof Rule.Descend descend) {
      return descend(step, descend);
    }
    List<Object> arguments = new ArrayList<>(List.of(prefix(step.goal())));
    arguments.add(
        step.conditions().stream().map(c -> condition(step, c)).collect(Collectors.joining(" ")));
    arguments.addAll(details(step.rule(), step.goal()));
    return Fragment.RULE.of(
        step.rule().getClass().getSimpleName().toLowerCase(Locale.ROOT), arguments.toArray());
  }

  /** What Coq cannot tell from the rule's side conditions. */
  private List<?> details(Rule rule, Goal goal) {
    if (rule instanceof Rule.Spl spl) {
      return List.of(setting.regions(spl.cases()));
    } else if (rule instanceof Rule.Tra tra) {
      return List.of(setting.region(tra.middle()));
    } else if (rule instanceof Rule.Cut cut) {
      return setting.regions(List.of(cut.formula().left(), cut.formula().right()));
    } else if (rule instanceof Rule.Clr clr) {
      return List.of(goal.indexOf(clr.name()));
    } else if (rule instanceof Rule.Hyp hyp) {
      return List.of(goal.indexOf(hyp.name()));
    } else if (rule instanceof Rule.Back back) {
      long pending = goal.assumptions().stream().filter(mark -> !mark.guarded()).count();
      return List.of(goal.indexOf(back.name()) - pending);
    }
    return List.of();
  }

  private String condition(Derivation step, Condition condition) {
    if (condition instanceof Condition.Covers covers) {
      return covers(
          step,
          setting.region(covers.left()),
          setting.regions(covers.targets()),
          context.obligations().covers(step, covers));
    }
    if (condition instanceof Condition.Keeps keeps) {
      String sequents =
          Fragment.RULE.of(
              "keepSequents", setting.region(keeps.left()), setting.regions(keeps.targets()));
      return Fragment.RULE.of(
          "keeps",
          setting.check(sequents, context.obligations().keeps(step, keeps), step.origin()));
    }
    Condition.Advances advances = (Condition.Advances) condition;
    return Fragment.RULE.of(
        "advances",
        context.unitOf(advances.scope()),
        advancing(step, advances, setting.regions(advances.targets())));
  }

  /** Has the sequents of an advance checked. */
  private String advancing(Derivation step, Condition.Advances advances, List<String> targets) {
    List<Obligation> obligations = new ArrayList<>();
    for (Obligations.Advance row : context.obligations().advances(step, advances)) {
      obligations.add(row.progress());
      obligations.addAll(row.successors());
    }
    Unit scope = context.unitOf(advances.scope());
    if (advances.scope().isComponent()) {
      setting.unit().read(scope);
    }
    return setting.check(
        Fragment.RULE.of("advanceSequents", scope, setting.region(advances.left()), targets),
        obligations,
        step.origin());
  }

  private String covers(
      Derivation step, String left, List<String> targets, List<Obligation> obligations) {
    String sequents = Fragment.RULE.of("coverSequents", left, targets);
    return Fragment.RULE.of("covers", setting.check(sequents, obligations, step.origin()));
  }

  private String descend(Derivation step, Rule.Descend descend) {
    setting.haunt(descend.ghosts());
    String name = setting.fresh("descent");
    Map<String, List<String>> witnesses = new LinkedHashMap<>();
    descend
        .region()
        .rows()
        .keySet()
        .forEach(
            node -> witnesses.put(String.valueOf(node.index()), setting.terms(descend.at(node))));
    setting.add(Fragment.RULE.of("descent", name, descend.ghosts().size(), witnesses));
    String region = setting.region(descend.region());
    String right = setting.region(step.goal().right());
    String sequents =
        Fragment.RULE.of(
            "coverSequents",
            setting.region(step.goal().left()),
            List.of(Fragment.RULE.of("derived", "entered", name, region), right));
    String start = setting.check(sequents, covered(step, 0), step.origin());
    String next =
        advancing(
            step,
            (Condition.Advances) step.conditions().get(1),
            List.of(
                Fragment.RULE.of("derived", "lowered", name, region),
                Fragment.RULE.of("ghostless", right)));
    return Fragment.RULE.of("descend", name, context.unitOf(step.goal().scope()), start, next);
  }

  private String use(Derivation step, Rule.Use use) {
    Instance used = new Instance(step, use.theorem(), use.arguments());
    String to = used.applied(use.theorem().formula().right());
    return used.rule(
        "use",
        covers(
            step, to, List.of(setting.region(step.goal().right())), everyRow(step, use.theorem())));
  }

  private String given(Derivation step, Rule.Given given) {
    Instance used = new Instance(step, given.theorem(), given.arguments());
    List<String> targets =
        List.of(setting.region(step.goal().right()), used.applied(given.theorem().bad()));
    return used.rule(
        "given", covers(step, setting.region(given.wider()), targets, covered(step, 1)));
  }

  /** An earlier theorem at arguments. The other parameters of its group get their types' zeros. */
  private final class Instance {
    private final Derivation step;
    private final Checked theorem;
    private final Context.Proved proved;
    private final String arguments;

    Instance(Derivation step, Checked theorem, List<Expr> given) {
      this.step = step;
      this.theorem = theorem;
      this.proved = context.proofOf(theorem);
      List<Var> own = theorem.claim().parameters();
      this.arguments =
          Syntax.list(
              setting.terms(
                  proved.setting().parameters().stream()
                      .map(v -> own.contains(v) ? given.get(own.indexOf(v)) : v.zero())
                      .toList()));
      setting.unit().read(proved.setting().unit());
    }

    String applied(Region region) {
      return Fragment.RULE.of("applied", arguments, proved.setting().region(region));
    }

    /** The rule, given the second of its three conditions. */
    String rule(String macro, String second) {
      String left = setting.region(step.goal().left());
      String first =
          covers(step, left, List.of(applied(theorem.formula().left())), covered(step, 0));
      String sequents =
          Fragment.RULE.of("argumentSequents", setting.unit(), left, proved.limits(), arguments);
      List<Var> own = Exprs.limited(theorem.claim().parameters());
      return Fragment.RULE.of(
          macro,
          prefix(step.goal()),
          first + " " + second,
          Map.of(
              "arguments", arguments,
              "lemma", proved.lemma(),
              "eventually", theorem.claim().modality() == Modality.EVENTUALLY,
              "fit", setting.check(sequents, covered(step, 2), step.origin()),
              "limits",
                  Exprs.limited(proved.setting().parameters()).stream()
                      .map(v -> own.contains(v) ? Setting.ownLimit(own.indexOf(v)) : "")
                      .toList()));
    }
  }

  private List<Obligation> covered(Derivation step, int condition) {
    return context.obligations().covers(step, (Condition.Covers) step.conditions().get(condition));
  }

  /** A row that an argument turns into {@code false} has no obligation, but Coq keeps the row. */
  private List<Obligation> everyRow(Derivation step, Checked theorem) {
    Map<Node, Obligation> given = new HashMap<>();
    covered(step, 1)
        .forEach(obligation -> given.put(Objects.requireNonNull(obligation.node()), obligation));
    List<Obligation> all = new ArrayList<>();
    for (Node node : theorem.formula().right().rows().keySet()) {
      all.add(given.computeIfAbsent(node, n -> vacuous(step, n)));
    }
    return all;
  }

  private Obligation vacuous(Derivation step, Node node) {
    Sequent sequent = new Sequent(List.of(Expr.FALSE), step.goal().right().at(node), List.of());
    return new Obligation(sequent, Obligation.Purpose.COVER, step.origin(), node, null, List.of());
  }
}
