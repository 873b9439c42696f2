package org.rlexport.internal.tactic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rlexport.internal.host.Parallel;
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
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Theorem;

/** Turns the theorems of one document, group by group, into what the kernel has checked. */
public final class Elaborator {
  private final Machine machine;
  private final Splitter splitter;
  private final Invariants invariants;
  private final BiConsumer<Step, Goal> watcher;
  private final Map<Claim, Checked> proved = new HashMap<>();
  private final List<List<Checked>> groups = new ArrayList<>();
  private final List<Development.Refutation> refutations = new ArrayList<>();
  private final Map<Claim, Finding> failures = new LinkedHashMap<>();
  private final Deque<List<Theorem>> later = new ArrayDeque<>();
  private final Map<Claim, InvariantSearch.Outcome> searched = new HashMap<>();
  private final IdentityHashMap<Step, Step> found = new IdentityHashMap<>();

  /**
   * The checked part of a document.
   *
   * @param failures why each claim that is neither checked nor refuted is not
   * @param unsearched the document with each step that searched replaced by what it found
   */
  public record Result(
      Development development, Map<Claim, Finding> failures, Document unsearched) {}

  private Elaborator(Machine machine, Tools tools, BiConsumer<Step, Goal> watcher) {
    this.machine = machine;
    this.watcher = watcher;
    this.splitter = new Splitter(machine);
    this.invariants = new Invariants(machine, splitter, tools);
  }

  /** Works through the whole document; a theorem that fails stops only those that rest on it. */
  public static Result elaborate(Document document, Tools tools) {
    return elaborate(document, tools, (step, goal) -> {});
  }

  /**
   * The same, telling a watcher of the goal of each step that is reached, also in a proof that
   * fails.
   */
  public static Result elaborate(Document document, Tools tools, BiConsumer<Step, Goal> watcher) {
    Elaborator elaborator = new Elaborator(document.machine(), tools, watcher);
    elaborator.later.addAll(document.groups());
    while (!elaborator.later.isEmpty()) {
      elaborator.group(elaborator.later.remove());
    }
    return new Result(
        new Development(
            document, List.copyOf(elaborator.groups), List.copyOf(elaborator.refutations)),
        elaborator.failures,
        new Unsearched(elaborator.found).of(document));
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
    Region bad =
        claim.modality() == Modality.ALWAYS
            ? splitter.region(Exprs.not(claim.right()))
            : Region.EMPTY;
    return new Kernel.Member(
        claim, formula(claim.left(), claim.right()), bad, theorem.scope(), theorem.system());
  }

  /** A run that defeats a whole proof by search, on the whole machine, refutes the claim itself. */
  private Optional<Derivation> root(Theorem theorem, Goal goal, boolean alone) {
    Step proof = theorem.proof();
    watcher.accept(proof, goal);
    if (!alone) {
      return Optional.of(derive(goal, proof, Set.of()));
    }
    Map<Origin.Known, Origin> known = new LinkedHashMap<>();
    collectKnown(proof, known);
    return given(
        goal,
        known.entrySet().iterator(),
        wider -> {
          Optional<Map<Node, Expr>> fixed = searchesAround(wider, proof);
          if (fixed.isPresent() && !theorem.scope().isComponent()) {
            InvariantSearch.Outcome outcome =
                searchedFor(
                    theorem.claim(), () -> invariants.search(wider, proof.origin(), fixed.get()));
            if (outcome instanceof InvariantSearch.Refuted refuted) {
              refutations.add(
                  new Development.Refutation(
                      theorem.claim(), refuted.run(), refuted.trap(), proof.origin()));
              return Optional.empty();
            }
            found.put(proof, invariants.found(wider, proof.origin(), fixed.get(), outcome));
          }
          return Optional.of(derive(wider, proof, known.keySet()));
        });
  }

  /** Does the search for a claim, and beside it those of later claims that wait for nothing. */
  private InvariantSearch.Outcome searchedFor(Claim claim, Supplier<InvariantSearch.Outcome> own) {
    if (!searched.containsKey(claim)) {
      Map<Claim, Supplier<InvariantSearch.Outcome>> searches =
          new LinkedHashMap<>(Map.of(claim, own));
      for (List<Theorem> group : later) {
        if (group.size() == 1 && !searched.containsKey(group.get(0).claim())) {
          addSearch(group.get(0), searches);
        }
      }
      Iterator<InvariantSearch.Outcome> outcomes =
          Parallel.map(List.copyOf(searches.values()), Supplier::get).iterator();
      searches.keySet().forEach(key -> searched.put(key, outcomes.next()));
    }
    return Objects.requireNonNull(searched.get(claim));
  }

  /** Adds the search that {@link #root} will ask for, if there is one and it can be stated yet. */
  private void addSearch(Theorem theorem, Map<Claim, Supplier<InvariantSearch.Outcome>> searches) {
    Step proof = theorem.proof();
    Map<Origin.Known, Origin> known = new LinkedHashMap<>();
    collectKnown(proof, known);
    if (theorem.scope().isComponent()
        || !(proof instanceof Step.Auto || theorem.claim().modality() == Modality.EVENTUALLY)
        || !known.keySet().stream().map(Origin.Known::claim).allMatch(proved::containsKey)) {
      return;
    }
    try {
      given(
          Kernel.goals(List.of(member(theorem))).get(0),
          known.entrySet().iterator(),
          wider -> {
            searchesAround(wider, proof)
                .ifPresent(
                    fixed ->
                        searches.put(
                            theorem.claim(),
                            () -> invariants.search(wider, proof.origin(), fixed)));
            return Optional.empty();
          });
    } catch (Misuse | Failure e) {
      // The theorem's own turn reports it.
    }
  }

  /**
   * The {@code always} theorems of the steps whose right side is the claim's. They apply at the
   * root.
   */
  private static void collectKnown(Step step, Map<Origin.Known, Origin> known) {
    step.origin().theorems().forEach(theorem -> known.putIfAbsent(theorem, step.origin()));
    step.proofs().stream()
        .skip(hasOwnGoal(step) ? 1 : 0)
        .forEach(proof -> collectKnown(proof, known));
  }

  /** Whether the first proof below a step has another right side than the step. */
  private static boolean hasOwnGoal(Step step) {
    return step instanceof Step.Tra || step instanceof Step.Cut;
  }

  /** Adds the bad states of each theorem to the right side, and proves what is left. */
  private Optional<Derivation> given(
      Goal goal,
      Iterator<Map.Entry<Origin.Known, Origin>> rest,
      Function<Goal, Optional<Derivation>> prove) {
    if (!rest.hasNext()) {
      return prove.apply(goal);
    }
    Map.Entry<Origin.Known, Origin> next = rest.next();
    Claim claim = next.getKey().claim();
    Origin origin =
        new Origin(next.getValue().span(), "using " + claim.name(), next.getValue().using());
    Checked theorem = earlier(goal, claim, origin);
    List<Expr> arguments = next.getKey().arguments();
    Map<Node, Expr> wider = new HashMap<>(goal.right().rows());
    theorem
        .bad()
        .substitute(Substitution.of(claim.parameters(), arguments))
        .rows()
        .forEach((node, row) -> wider.merge(node, row, (a, b) -> Exprs.or(List.of(a, b))));
    Rule rule = new Rule.Given(theorem, arguments, new Region(wider));
    return given(premises(goal, rule, origin, List.of()).get(0), rest, prove)
        .map(premise -> Kernel.apply(goal, rule, origin, List.of(premise)));
  }

  /** {@code known} has the theorems whose bad states are in the right side already. */
  private Derivation derive(Goal goal, Step step, Set<Origin.Known> known) {
    Iterator<Map.Entry<Origin.Known, Origin>> own =
        step.origin().theorems().stream()
            .filter(theorem -> !known.contains(theorem))
            .map(theorem -> Map.entry(theorem, step.origin()))
            .iterator();
    if (own.hasNext()) {
      return given(
              goal,
              own,
              wider -> Optional.of(derive(wider, step, Set.copyOf(step.origin().theorems()))))
          .orElseThrow();
    }
    Rule rule = rule(goal, step);
    List<Goal> goals = premises(goal, rule, step.origin(), nearName(goal, step));
    for (int i = 0; i < goals.size(); i++) {
      watcher.accept(step.proofs().get(i), goals.get(i));
    }
    List<Derivation> premises = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      premises.add(
          derive(
              goals.get(i), step.proofs().get(i), i == 0 && hasOwnGoal(step) ? Set.of() : known));
    }
    return Kernel.apply(goal, rule, step.origin(), premises);
  }

  private static List<Goal> premises(Goal goal, Rule rule, Origin origin, List<String> hint) {
    try {
      return Kernel.premises(goal, rule);
    } catch (Misuse misuse) {
      throw Explanations.rejection(goal, origin, misuse.reason(), hint);
    }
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
      return new Rule.Use(earlier(goal, use.claim(), use.origin()), use.arguments());
    } else if (step instanceof Step.Invariant invariant) {
      return goal.modality() == Modality.EVENTUALLY
          ? annotated(goal, step, invariants.byNode(invariant))
          : invariants.given(goal, invariant.predicate());
    } else if (step instanceof Step.Annotated annotated) {
      return annotated(goal, step, annotated);
    } else if (step instanceof Step.Compose compose) {
      if (goal.modality() == Modality.EVENTUALLY) {
        throw Explanations.rejection(
            goal, step.origin(), "'compose' proves 'always' and '~>', not 'eventually'", List.of());
      }
      return Guarantees.rule(machine, goal, compose, splitter);
    } else if (step instanceof Step.Auto) {
      return searched(goal, step, Map.of());
    }
    throw Explanations.rejection(
        goal, step.origin(), "the proof ends here with a goal left open", List.of());
  }

  private Rule annotated(Goal goal, Step step, Step.Annotated lines) {
    return searchesAround(goal, lines)
        .map(listed -> searched(goal, step, listed))
        .orElseGet(() -> invariants.annotated(goal, lines));
  }

  /** The user's own predicates, if the step leaves its invariant or a measure to the search. */
  private Optional<Map<Node, Expr>> searchesAround(Goal goal, Step step) {
    if (step instanceof Step.Auto) {
      return Optional.of(Map.of());
    } else if (goal.modality() != Modality.EVENTUALLY) {
      return Optional.empty();
    } else if (step instanceof Step.Annotated lines) {
      return Optional.of(invariants.listed(lines))
          .filter(listed -> new Descent(goal, listed, lines.measures()).lacksMeasure());
    }
    return step instanceof Step.Invariant invariant
        ? searchesAround(goal, invariants.byNode(invariant))
        : Optional.empty();
  }

  private Rule searched(Goal goal, Step step, Map<Node, Expr> fixed) {
    Origin origin = step.origin();
    Step result =
        found.computeIfAbsent(
            step,
            key -> invariants.found(goal, origin, fixed, invariants.search(goal, origin, fixed)));
    return invariants.annotated(goal, (Step.Annotated) result);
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

  private Checked earlier(Goal goal, Claim claim, Origin origin) {
    Checked theorem = proved.get(claim);
    if (theorem != null) {
      return theorem;
    }
    String cause = "this step rests on theorem '" + claim.name() + "', which is not proved";
    Finding failure = failures.get(claim);
    throw failure != null && failure.kind() == Finding.Kind.UNDECIDED
        ? Failure.undecided(origin.span(), cause)
        : Explanations.rejection(goal, origin, cause, List.of());
  }

  private static List<String> nearName(Goal goal, Step step) {
    List<String> known = goal.assumptions().stream().map(Goal.Assumption::name).toList();
    boolean mentions =
        step instanceof Step.Hyp || step instanceof Step.Back || step instanceof Step.Clr;
    return mentions && step instanceof Step.Labelled named && !known.contains(named.name())
        ? Spelling.nearest(named.name(), known).map(near -> "did you mean '" + near + "'?").stream()
            .toList()
        : List.of();
  }
}
