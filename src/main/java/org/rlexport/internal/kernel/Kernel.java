package org.rlexport.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** Checks rule applications, and is the only maker of derivations and checked theorems. */
public final class Kernel {
  private Kernel() {}

  /** A theorem to prove: its claim, the same node by node, and where and how it is proved. */
  public record Member(Claim claim, Formula formula, Scope scope, ProofSystem system) {}

  private record Application(List<Condition> conditions, List<Goal> premises) {}

  /** The goal of each member of a group: at tag F, under the other members. */
  public static List<Goal> goals(List<Member> group) {
    List<Var> parameters =
        group.stream().flatMap(member -> member.claim().parameters().stream()).distinct().toList();
    List<Goal> goals = new ArrayList<>();
    for (Member member : group) {
      require(
          group.size() == 1 || member.system() == ProofSystem.INDUCTIVE,
          "the members of a `mutual` are proved in the inductive system");
      List<Goal.Assumption> others = new ArrayList<>();
      group.forEach(m -> others.add(new Goal.Assumption(m.claim().name(), m.formula(), false)));
      others.remove(goals.size());
      goals.add(
          new Goal(member.system(), member.scope(), parameters, member.formula(), false, others));
    }
    return goals;
  }

  /** The theorems of a group, from a derivation of each member's goal. */
  public static List<Checked> conclude(List<Member> group, List<Derivation> derivations) {
    requireProofs(goals(group), derivations);
    return IntStream.range(0, group.size())
        .mapToObj(i -> new Checked(group.get(i).claim(), derivations.get(i)))
        .toList();
  }

  /** The goals that a rule leaves. */
  public static List<Goal> premises(Goal goal, Rule rule) {
    return application(goal, rule).premises();
  }

  /** The derivation that ends in a rule, from a derivation of each goal that the rule leaves. */
  public static Derivation apply(Goal goal, Rule rule, Origin origin, List<Derivation> premises) {
    Application application = application(goal, rule);
    requireProofs(application.premises(), premises);
    return new Derivation(goal, rule, origin, application.conditions(), premises);
  }

  private static Application application(Goal goal, Rule rule) {
    requireSystem(goal.system(), rule);
    Region l = goal.left();
    Region r = goal.right();
    if (rule instanceof Rule.Trv) {
      return closes(covers(l, r));
    } else if (rule instanceof Rule.Str str) {
      return new Application(List.of(covers(l, str.weaker())), List.of(goal.from(str.weaker())));
    } else if (rule instanceof Rule.Stp stp) {
      return new Application(
          List.of(advances(goal, l, stp.after())), List.of(goal.afterStep(stp.after())));
    } else if (rule instanceof Rule.StpVia stp) {
      return new Application(
          List.of(covers(l, stp.via(), r), advances(goal, stp.via(), stp.after())),
          List.of(goal.afterStep(stp.after())));
    } else if (rule instanceof Rule.Spl spl) {
      return new Application(
          List.of(new Condition.Covers(l, List.copyOf(spl.cases()))),
          spl.cases().stream().map(goal::from).toList());
    } else if (rule instanceof Rule.Tra tra) {
      Goal first = goal.with(new Formula(l, tra.middle()));
      boolean ownProof = goal.system() == ProofSystem.MIXED;
      return leaves(ownProof ? first.under(List.of()) : first, goal.from(tra.middle()));
    } else if (rule instanceof Rule.Loop loop) {
      return leaves(goal.assuming(loop.name(), goal.formula()));
    } else if (rule instanceof Rule.Back back) {
      Goal.Assumption mark = goal.assumptions().get(find(goal, back.name(), "loop"));
      require(mark.guarded(), "no `stp` lies between `loop " + back.name() + "` and this `back`");
      return closes(covers(l, mark.formula().left()));
    } else if (rule instanceof Rule.Cof cof) {
      return leaves(goal.assuming(cof.name(), goal.formula()).tagged(false));
    } else if (rule instanceof Rule.Cut cut) {
      return leaves(
          goal.with(cut.formula()).tagged(false), goal.assuming(cut.name(), cut.formula()));
    } else if (rule instanceof Rule.Clr clr) {
      List<Goal.Assumption> fewer = new ArrayList<>(goal.assumptions());
      fewer.remove(find(goal, clr.name(), "hypothesis"));
      return leaves(goal.under(fewer));
    } else if (rule instanceof Rule.Hyp hyp) {
      Formula assumed = goal.assumptions().get(find(goal, hyp.name(), "hypothesis")).formula();
      require(goal.stepped(), "`hyp` needs the tag T, which only a `stp` sets, and the tag is F");
      return closes(covers(l, assumed.left()), covers(assumed.right(), r));
    } else if (rule instanceof Rule.Use use) {
      return use(goal, use);
    }
    Region q = ((Rule.Invariant) rule).q();
    return closes(covers(l, q, r), advances(goal, q, q, r));
  }

  private static Application use(Goal goal, Rule.Use use) {
    List<Var> parameters = use.theorem().claim().parameters();
    require(parameters.size() == use.arguments().size(), "`use` needs one argument a parameter");
    for (int i = 0; i < parameters.size(); i++) {
      Expr argument = use.arguments().get(i);
      require(argument.isBool() == parameters.get(i).isBool(), "an argument has the wrong type");
      require(
          goal.parameters().containsAll(Exprs.freeVariables(argument)),
          "the arguments of `use` may mention only this theorem's parameters");
    }
    Substitution arguments = Substitution.of(parameters, use.arguments());
    Formula used = use.theorem().formula();
    Expr typed = arguments.apply(Exprs.all(Exprs.bounds(parameters)));
    return closes(
        covers(goal.left(), used.left().map((node, row) -> arguments.apply(row))),
        covers(used.right().map((node, row) -> arguments.apply(row)), goal.right()),
        covers(goal.left(), goal.left().map((node, row) -> typed)));
  }

  private static void requireSystem(ProofSystem system, Rule rule) {
    if (rule instanceof Rule.StpVia) {
      require(
          system == ProofSystem.COINDUCTIVE,
          "`stp` takes no predicate in the " + system + " system");
    } else if (rule instanceof Rule.Stp) {
      require(
          system != ProofSystem.COINDUCTIVE, "`stp` needs a predicate in the coinductive system");
    } else {
      String name = rule.getClass().getSimpleName().toLowerCase(Locale.ROOT);
      require(admits(system, rule), "`" + name + "` is not a rule of the " + system + " system");
    }
  }

  private static boolean admits(ProofSystem system, Rule rule) {
    if (rule instanceof Rule.Loop || rule instanceof Rule.Back) {
      return system != ProofSystem.INDUCTIVE;
    } else if (rule instanceof Rule.Spl || rule instanceof Rule.Tra || rule instanceof Rule.Use) {
      return system != ProofSystem.COINDUCTIVE;
    }
    return system == ProofSystem.INDUCTIVE
        || rule instanceof Rule.Trv
        || rule instanceof Rule.Str
        || rule instanceof Rule.Invariant;
  }

  private static int find(Goal goal, String name, String kind) {
    int index = goal.indexOf(name);
    require(index >= 0, "no " + kind + " named `" + name + "` is in scope here");
    return index;
  }

  private static void requireProofs(List<Goal> goals, List<Derivation> derivations) {
    require(
        goals.equals(derivations.stream().map(Derivation::goal).toList()),
        "the derivations given do not prove the goals that are left");
  }

  private static void require(boolean condition, String cause) {
    if (!condition) {
      throw new Misuse(cause);
    }
  }

  private static Condition covers(Region left, Region... targets) {
    return new Condition.Covers(left, List.of(targets));
  }

  private static Condition advances(Goal goal, Region left, Region... targets) {
    return new Condition.Advances(goal.scope(), left, List.of(targets));
  }

  private static Application closes(Condition... conditions) {
    return new Application(List.of(conditions), List.of());
  }

  private static Application leaves(Goal... premises) {
    return new Application(List.of(), List.of(premises));
  }
}
