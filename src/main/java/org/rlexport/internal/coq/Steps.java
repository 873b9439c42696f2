package org.rlexport.internal.coq;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Condition;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProofSystem;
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

  /** How the lemmas of a system begin. */
  static String prefix(ProofSystem system) {
    return system.toString().substring(0, 3);
  }

  /** The region as a predicate, under the parameters {@code ps}. */
  static String states(Setting setting, Region region) {
    return "(states_of the_world the_design ps " + setting.region(region) + ")";
  }

  private void add(Derivation step, int depth) {
    out.append("  ".repeat(Math.min(depth, DEEPEST_INDENT))).append("refine (");
    out.append(prefix(step.goal().system())).append('_').append(application(step)).append(").");
    boolean looksUp = step.rule() instanceof Rule.Hyp || step.rule() instanceof Rule.Back;
    out.append(looksUp ? " reflexivity.\n" : "\n");
    int inner = step.premises().size() > 1 ? depth + 1 : depth;
    for (Derivation premise : step.premises()) {
      add(premise, inner);
    }
  }

  private String application(Derivation step) {
    Rule rule = step.rule();
    Goal goal = step.goal();
    if (rule instanceof Rule.Use use) {
      return use(step, use);
    }
    String conditions =
        step.conditions().stream().map(c -> " " + condition(step, c)).collect(Collectors.joining());
    if (rule instanceof Rule.Trv) {
      return "trv" + conditions;
    } else if (rule instanceof Rule.Invariant) {
      return "invariant" + conditions;
    } else if (rule instanceof Rule.Str) {
      return "str" + conditions + " _";
    } else if (rule instanceof Rule.Spl spl) {
      String system = prefix(goal.system());
      int cases = spl.cases().size();
      return "spl%s %s%s_nil%s"
          .formatted(
              conditions, ("(" + system + "_cons _ ").repeat(cases), system, ")".repeat(cases));
    } else if (rule instanceof Rule.Tra tra) {
      String first = goal.system() == ProofSystem.MIXED ? "(mix_sound _)" : "_";
      return "tra (m := " + states(setting, tra.middle()) + ") " + first + " _";
    } else if (rule instanceof Rule.Loop) {
      return "loop _";
    } else if (rule instanceof Rule.Cof) {
      return "cof _";
    } else if (rule instanceof Rule.Cut cut) {
      return "cut (p := %s) (q := %s) _ _"
          .formatted(states(setting, cut.formula().left()), states(setting, cut.formula().right()));
    } else if (rule instanceof Rule.Clr clr) {
      return "clr " + goal.indexOf(clr.name()) + " _";
    } else if (rule instanceof Rule.Hyp hyp) {
      return "hyp " + goal.indexOf(hyp.name()) + " _" + conditions;
    } else if (rule instanceof Rule.Back back) {
      long pending = goal.assumptions().stream().filter(mark -> !mark.guarded()).count();
      return "back " + (goal.indexOf(back.name()) - pending) + " _" + conditions;
    }
    return "stp" + conditions + " _";
  }

  private String condition(Derivation step, Condition condition) {
    if (condition instanceof Condition.Covers covers) {
      return covers(
          step,
          setting.region(covers.left()),
          regions(covers.targets()),
          context.obligations().covers(step, covers));
    }
    Condition.Advances advances = (Condition.Advances) condition;
    List<Obligation> obligations = new ArrayList<>();
    for (Obligations.Advance row : context.obligations().advances(step, advances)) {
      obligations.add(row.progress());
      obligations.addAll(row.successors());
    }
    Unit scope = context.unitOf(advances.scope());
    if (advances.scope().isComponent()) {
      setting.unit().read(scope);
    }
    String sequents =
        "advance_sequents %s %s %s"
            .formatted(
                scope.name("scope"), setting.region(advances.left()), regions(advances.targets()));
    return "(advances_checked foot %s %s)"
        .formatted(scope.name("faithful"), setting.check(sequents, obligations, step.origin()));
  }

  private String regions(List<Region> regions) {
    return Syntax.list(regions.stream().map(setting::region).toList());
  }

  private String covers(
      Derivation step, String left, String targets, List<Obligation> obligations) {
    String sequents = "cover_sequents " + left + " " + targets;
    return "(covers_checked foot " + setting.check(sequents, obligations, step.origin()) + ")";
  }

  private String use(Derivation step, Rule.Use use) {
    Checked theorem = use.theorem();
    Setting earlier = context.proofOf(theorem).setting();
    setting.unit().read(earlier.unit());
    List<Var> own = theorem.claim().parameters();
    List<String> values = new ArrayList<>();
    for (Var parameter : earlier.parameters()) {
      int place = own.indexOf(parameter);
      values.add(place < 0 ? "num 0" : setting.term(use.arguments().get(place)));
    }
    String args = Syntax.list(values);
    String left = setting.region(step.goal().left());
    String from = "(applied " + args + " " + earlier.region(theorem.formula().left()) + ")";
    String to = "(applied " + args + " " + earlier.region(theorem.formula().right()) + ")";
    String fit =
        "argument_sequents %s %s %s %s %s"
            .formatted(
                setting.name(), left, earlier.nats(earlier.parameters()), earlier.nats(own), args);
    return "use (use_checked foot %s %s) (arguments_checked foot %s) %s %s"
        .formatted(
            args,
            context.proofOf(theorem).lemma(),
            setting.check(fit, covered(step, 2), step.origin()),
            covers(step, left, "[" + from + "]", covered(step, 0)),
            covers(step, to, regions(List.of(step.goal().right())), everyRow(step, theorem)));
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
    List<Expr> given = new ArrayList<>(Exprs.bounds(setting.parameters()));
    given.addAll(Exprs.bounds(context.machine().variables()));
    given.add(Expr.FALSE);
    Sequent sequent = new Sequent(given, step.goal().right().at(node), List.of());
    return new Obligation(sequent, Obligation.Purpose.COVER, step.origin(), node, null);
  }
}
