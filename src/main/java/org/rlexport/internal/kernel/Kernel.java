package org.rlexport.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** Checks rule applications, and is the only maker of derivations and checked theorems. */
public final class Kernel {
  private Kernel() {}

  /**
   * A theorem to prove: its claim, the same node by node, and where and how it is proved.
   *
   * @param bad the states outside the right side of an {@code always}
   */
  public record Member(Claim claim, Formula formula, Region bad, Scope scope, ProofSystem system) {}

  private record Application(List<Condition> conditions, List<Goal> premises) {}

  /** The goal of each member of a group: at tag F, under the other members. */
  public static List<Goal> goals(List<Member> group) {
    List<Var> parameters =
        group.stream().flatMap(member -> member.claim().parameters().stream()).distinct().toList();
    List<Goal> goals = new ArrayList<>();
    for (Member member : group) {
      require(
          group.size() == 1 || member.system() == ProofSystem.INDUCTIVE,
          "the members of a 'mutual' are proved in the inductive system");
      Modality modality = member.claim().modality();
      require(
          modality == Modality.LEADS_TO || group.size() == 1,
          "the members of a 'mutual' are '~>' claims");
      require(
          modality == Modality.LEADS_TO || member.system() == ProofSystem.INDUCTIVE,
          "'" + modality + "' is proved in the inductive system");
      boolean always = modality == Modality.ALWAYS;
      require(
          !always || !member.scope().isComponent(),
          "'always' cannot be proved on a component, which may lack moves of the machine");
      List<Goal.Assumption> others = new ArrayList<>();
      group.forEach(m -> others.add(new Goal.Assumption(m.claim().name(), m.formula(), false)));
      others.remove(goals.size());
      Formula formula =
          always ? new Formula(member.formula().left(), Region.EMPTY) : member.formula();
      Region kept = always ? member.formula().right() : Region.EMPTY;
      goals.add(
          new Goal(
              member.system(), member.scope(), parameters, formula, false, others, modality, kept));
    }
    return goals;
  }

  /** The theorems of a group, from a derivation of each member's goal. */
  public static List<Checked> conclude(List<Member> group, List<Derivation> derivations) {
    requireProofs(goals(group), derivations);
    return IntStream.range(0, group.size())
        .mapToObj(i -> new Checked(group.get(i).claim(), derivations.get(i), group.get(i).bad()))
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
    requireModality(goal.modality(), rule);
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
      require(mark.guarded(), "no 'stp' lies between 'loop " + back.name() + "' and this 'back'");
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
      require(goal.stepped(), "'hyp' needs the tag T, which only a 'stp' sets, and the tag is F");
      return closes(covers(l, assumed.left()), covers(assumed.right(), r));
    } else if (rule instanceof Rule.Use use) {
      return use(goal, use);
    } else if (rule instanceof Rule.Given given) {
      return given(goal, given);
    } else if (rule instanceof Rule.Descend descend) {
      return descend(goal, descend);
    }
    Region q = ((Rule.Invariant) rule).q();
    return goal.modality() == Modality.ALWAYS
        ? closes(
            covers(l, q, r),
            new Condition.Keeps(goal.scope(), q, List.of(q, r)),
            covers(q, goal.kept()))
        : closes(covers(l, q, r), advances(goal, q, q, r));
  }

  private static Application use(Goal goal, Rule.Use use) {
    Claim claim = use.theorem().claim();
    require(
        claim.modality() == goal.modality() || claim.modality() == Modality.EVENTUALLY,
        "theorem '"
            + claim.name()
            + "' says '"
            + claim.modality()
            + "', which does not prove '"
            + goal.modality()
            + "'");
    Substitution arguments = arguments(goal, claim, use.arguments());
    Formula used = use.theorem().formula();
    return closes(
        covers(goal.left(), used.left().substitute(arguments)),
        covers(used.right().substitute(arguments), goal.right()),
        typed(goal, claim, arguments));
  }

  private static Application given(Goal goal, Rule.Given given) {
    Checked theorem = given.theorem();
    require(
        theorem.claim().modality() == Modality.ALWAYS,
        "theorem '" + theorem.claim().name() + "' is no 'always'");
    Substitution arguments = arguments(goal, theorem.claim(), given.arguments());
    return new Application(
        List.of(
            covers(goal.left(), theorem.formula().left().substitute(arguments)),
            covers(given.wider(), goal.right(), theorem.bad().substitute(arguments)),
            typed(goal, theorem.claim(), arguments)),
        List.of(goal.with(new Formula(goal.left(), given.wider())).tagged(false).under(List.of())));
  }

  private static Application descend(Goal goal, Rule.Descend descend) {
    List<Var> ghosts = descend.ghosts();
    require(
        !ghosts.isEmpty()
            && ghosts.stream().distinct().filter(v -> v.role() == Var.Role.GHOST).count()
                == ghosts.size()
            && descend.region().rows().keySet().stream()
                .allMatch(node -> descend.at(node).size() == ghosts.size()),
        "all measures of one step have the same length");
    return closes(
        covers(goal.left(), descend.entered(), goal.right()),
        advances(goal, descend.region(), descend.fallen(), goal.right()));
  }

  private static Substitution arguments(Goal goal, Claim claim, List<Expr> arguments) {
    List<Var> parameters = claim.parameters();
    require(parameters.size() == arguments.size(), "a theorem needs one argument a parameter");
    for (int i = 0; i < parameters.size(); i++) {
      require(
          arguments.get(i).sort() == parameters.get(i).sort(), "an argument has the wrong type");
      require(
          Exprs.isOver(arguments.get(i), goal.parameters()),
          "the arguments of a theorem may mention only this theorem's parameters");
    }
    return Substitution.of(parameters, arguments);
  }

  private static Condition typed(Goal goal, Claim claim, Substitution arguments) {
    Expr typed = arguments.apply(Exprs.all(Exprs.bounds(claim.parameters())));
    return covers(goal.left(), goal.left().map((node, row) -> typed));
  }

  private static void requireModality(Modality modality, Rule rule) {
    boolean admitted =
        rule instanceof Rule.Given
            || switch (modality) {
              case LEADS_TO -> !(rule instanceof Rule.Descend);
              case ALWAYS -> rule instanceof Rule.Invariant;
              case EVENTUALLY ->
                  rule instanceof Rule.Trv
                      || rule instanceof Rule.Str
                      || rule instanceof Rule.Stp
                      || rule instanceof Rule.StpVia
                      || rule instanceof Rule.Spl
                      || rule instanceof Rule.Tra
                      || rule instanceof Rule.Use
                      || rule instanceof Rule.Descend;
            };
    require(
        admitted,
        "'"
            + name(rule)
            + "' is not a rule for '"
            + modality
            + "'"
            + (modality == Modality.EVENTUALLY
                ? ": coinduction says nothing of runs that never end"
                : ""));
  }

  private static String name(Rule rule) {
    return rule instanceof Rule.StpVia
        ? "stp"
        : rule.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  private static void requireSystem(ProofSystem system, Rule rule) {
    if (rule instanceof Rule.StpVia) {
      require(
          system == ProofSystem.COINDUCTIVE,
          "'stp' takes no predicate in the " + system + " system");
    } else if (rule instanceof Rule.Stp) {
      require(
          system != ProofSystem.COINDUCTIVE, "'stp' needs a predicate in the coinductive system");
    } else {
      require(
          admits(system, rule), "'" + name(rule) + "' is not a rule of the " + system + " system");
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
        || rule instanceof Rule.Given
        || rule instanceof Rule.Invariant;
  }

  private static int find(Goal goal, String name, String kind) {
    int index = goal.indexOf(name);
    require(index >= 0, "no " + kind + " named '" + name + "' is in scope here");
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
