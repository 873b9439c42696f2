package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.HashMap;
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
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProofSystem;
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
    }
    List<Object> arguments = new ArrayList<>(List.of(prefix(step.goal().system())));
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
        Fragment.RULE.of(
            "advanceSequents",
            scope,
            setting.region(advances.left()),
            setting.regions(advances.targets()));
    return Fragment.RULE.of("advances", scope, setting.check(sequents, obligations, step.origin()));
  }

  private String covers(
      Derivation step, String left, List<String> targets, List<Obligation> obligations) {
    String sequents = Fragment.RULE.of("coverSequents", left, targets);
    return Fragment.RULE.of("covers", setting.check(sequents, obligations, step.origin()));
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
    String from = Fragment.RULE.of("applied", args, earlier.region(theorem.formula().left()));
    String to = Fragment.RULE.of("applied", args, earlier.region(theorem.formula().right()));
    String sequents =
        Fragment.RULE.of(
            "argumentSequents",
            setting.unit(),
            left,
            earlier.nats(earlier.parameters()),
            earlier.nats(own),
            args);
    String fit = setting.check(sequents, covered(step, 2), step.origin());
    String conditions =
        covers(step, left, List.of(from), covered(step, 0))
            + " "
            + covers(
                step, to, List.of(setting.region(step.goal().right())), everyRow(step, theorem));
    return Fragment.RULE.of(
        "use",
        prefix(step.goal().system()),
        conditions,
        args,
        context.proofOf(theorem).lemma(),
        fit);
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
    return new Obligation(sequent, Obligation.Purpose.COVER, step.origin(), node, null, List.of());
  }
}
