package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.kernel.Formula;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Kernel;
import org.rlexport.internal.kernel.Misuse;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;

/** Turns the theorems of one document, group by group, into what the kernel has checked. */
public final class Elaborator {
  private final Splitter splitter;
  private final Invariants invariants;
  private final Map<Claim, Checked> proved = new HashMap<>();
  private final List<List<Checked>> groups = new ArrayList<>();
  private final List<Development.Refutation> refutations = new ArrayList<>();
  private final Map<Claim, Finding> failures = new LinkedHashMap<>();

  /**
   * The checked part of a document.
   *
   * @param failures why each claim that is neither checked nor refuted is not
   */
  public record Result(Development development, Map<Claim, Finding> failures) {}

  private Elaborator(Machine machine, Tools tools) {
    this.splitter = new Splitter(machine);
    this.invariants = new Invariants(machine, splitter, tools);
  }

  /** Works through the whole document; a theorem that fails stops only those that rest on it. */
  public static Result elaborate(Document document, Tools tools) {
    Elaborator elaborator = new Elaborator(document.machine(), tools);
    document.groups().forEach(elaborator::group);
    return new Result(
        new Development(
            document, List.copyOf(elaborator.groups), List.copyOf(elaborator.refutations)),
        elaborator.failures);
  }

  private void group(List<Theorem> theorems) {
    List<Kernel.Member> members = theorems.stream().map(this::member).toList();
    List<Goal> goals;
    try {
      goals = Kernel.goals(members);
    } catch (Misuse misuse) {
      Finding finding =
          Finding.of(Finding.Kind.REJECTED, theorems.get(0).claim().span(), misuse.reason());
      theorems.forEach(theorem -> failures.put(theorem.claim(), finding));
      return;
    }
    List<Derivation> derivations = new ArrayList<>();
    for (int i = 0; i < theorems.size(); i++) {
      try {
        root(theorems.get(i), goals.get(i), theorems.size() == 1).ifPresent(derivations::add);
      } catch (Failure failure) {
        failures.put(theorems.get(i).claim(), failure.finding());
      }
    }
    if (derivations.size() == theorems.size()) {
      List<Checked> checked = Kernel.conclude(members, derivations);
      checked.forEach(theorem -> proved.put(theorem.claim(), theorem));
      groups.add(checked);
    } else {
      Optional<Finding> first =
          theorems.stream().map(t -> failures.get(t.claim())).filter(Objects::nonNull).findFirst();
      first.ifPresent(finding -> theorems.forEach(t -> failures.putIfAbsent(t.claim(), finding)));
    }
  }

  private Kernel.Member member(Theorem theorem) {
    Claim claim = theorem.claim();
    return new Kernel.Member(
        claim, formula(claim.left(), claim.right()), theorem.scope(), theorem.system());
  }

  /** A run that defeats a whole proof by search, on the whole machine, refutes the claim itself. */
  private Optional<Derivation> root(Theorem theorem, Goal goal, boolean alone) {
    Step proof = theorem.proof();
    if (!(proof instanceof Step.Auto) || !alone || theorem.scope().isComponent()) {
      return Optional.of(derive(goal, proof));
    }
    InvariantSearch.Outcome outcome = invariants.search(goal, Map.of());
    if (outcome instanceof InvariantSearch.Refuted refuted) {
      refutations.add(new Development.Refutation(theorem.claim(), refuted.run(), proof.origin()));
      return Optional.empty();
    }
    Rule rule = new Rule.Invariant(Invariants.found(goal, proof.origin(), outcome));
    return Optional.of(Kernel.apply(goal, rule, proof.origin(), List.of()));
  }

  private Derivation derive(Goal goal, Step step) {
    Rule rule = rule(goal, step);
    List<Goal> goals;
    try {
      goals = Kernel.premises(goal, rule);
    } catch (Misuse misuse) {
      throw Explanations.rejection(goal, step.origin(), misuse.reason(), nearName(goal, step));
    }
    List<Step> proofs = step.proofs();
    List<Derivation> premises = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      premises.add(derive(goals.get(i), proofs.get(i)));
    }
    return Kernel.apply(goal, rule, step.origin(), premises);
  }

  private Rule rule(Goal goal, Step step) {
    if (step instanceof Step.Trv) {
      return new Rule.Trv();
    } else if (step instanceof Step.Stp stp) {
      return stp(goal, stp);
    } else if (step instanceof Step.Str str) {
      return new Rule.Str(splitter.region(str.weaker()));
    } else if (step instanceof Step.Spl spl) {
      return new Rule.Spl(
          spl.cases().stream().map(c -> within(goal.left(), c.condition())).toList());
    } else if (step instanceof Step.Tra tra) {
      return new Rule.Tra(splitter.region(tra.middle()));
    } else if (step instanceof Step.Loop loop) {
      return new Rule.Loop(loop.name());
    } else if (step instanceof Step.Back back) {
      return new Rule.Back(back.name());
    } else if (step instanceof Step.Cof cof) {
      return new Rule.Cof(cof.name());
    } else if (step instanceof Step.Cut cut) {
      return new Rule.Cut(cut.name(), formula(cut.left(), cut.right()));
    } else if (step instanceof Step.Clr clr) {
      return new Rule.Clr(clr.name());
    } else if (step instanceof Step.Hyp hyp) {
      return new Rule.Hyp(hyp.name());
    } else if (step instanceof Step.Use use) {
      return new Rule.Use(earlier(goal, use), use.arguments());
    } else if (step instanceof Step.Invariant invariant) {
      return new Rule.Invariant(invariants.given(goal, invariant.predicate()));
    } else if (step instanceof Step.Annotated annotated) {
      return new Rule.Invariant(invariants.annotated(goal, annotated));
    } else if (step instanceof Step.Auto) {
      return new Rule.Invariant(
          Invariants.found(goal, step.origin(), invariants.search(goal, Map.of())));
    }
    throw Explanations.rejection(
        goal, step.origin(), "the proof ends here with a goal left open", List.of());
  }

  private Rule stp(Goal goal, Step.Stp stp) {
    Expr via = stp.via();
    Region from = via == null ? goal.left() : splitter.region(via);
    Region after = Successors.of(from, goal.scope(), stp.origin().using());
    return via == null ? new Rule.Stp(after) : new Rule.StpVia(from, after);
  }

  private Region within(Region region, Expr condition) {
    return region.map((node, row) -> Exprs.and(List.of(row, splitter.at(condition, node))));
  }

  private Formula formula(Expr left, Expr right) {
    return new Formula(splitter.region(left), splitter.region(right));
  }

  private Checked earlier(Goal goal, Step.Use use) {
    Checked theorem = proved.get(use.claim());
    if (theorem != null) {
      return theorem;
    }
    String cause = "`use` rests on theorem `" + use.claim().name() + "`, which is not proved";
    Finding failure = failures.get(use.claim());
    throw failure != null && failure.kind() == Finding.Kind.UNDECIDED
        ? Failure.undecided(use.origin().span(), cause)
        : Explanations.rejection(goal, use.origin(), cause, List.of());
  }

  private static List<String> nearName(Goal goal, Step step) {
    List<String> known = goal.assumptions().stream().map(Goal.Assumption::name).toList();
    boolean mentions =
        step instanceof Step.Hyp || step instanceof Step.Back || step instanceof Step.Clr;
    return mentions && step instanceof Step.Labelled named && !known.contains(named.name())
        ? Spelling.nearest(named.name(), known).map(near -> "did you mean `" + near + "`?").stream()
            .toList()
        : List.of();
  }
}
