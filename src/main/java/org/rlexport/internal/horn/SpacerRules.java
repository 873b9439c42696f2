package org.rlexport.internal.horn;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.smtlib.HornCase;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.Term;
import org.rlexport.internal.z3.SmtlibBridge;

/** One question for Spacer: rules over a problem's predicates, and whether they derive false. */
final class SpacerRules {
  private static final String GOAL = "goal!reached";

  /**
   * How Spacer goes about it. A predicate that is inlined has quantifiers in its definition, and is
   * missing from derivations.
   */
  enum Mode {
    INLINING(true, Map.of()),
    PLAIN(false, Map.of()),
    /** Global guidance (Krishnan, Chen, Shoham and Gurfinkel, 2020). */
    GUIDED(true, Map.of("spacer.global", true)),
    /**
     * Lemmas about all keys of an array (Gurfinkel, Shoham and Vizel, "Quantifiers on demand",
     * 2018).
     */
    QUANTIFIED(
        true,
        Map.of("spacer.q3.use_qgen", true, "spacer.ground_pobs", false, "spacer.mbqi", false));

    private final boolean inlining;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Map<String, Boolean> own;

    Mode(boolean inlining, Map<String, Boolean> own) {
      this.inlining = inlining;
      this.own = own;
    }

    private Map<String, Boolean> settings() {
      Map<String, Boolean> all = new HashMap<>(own);

      List.of("inline_linear", "inline_eager").forEach(name -> all.put("xform." + name, inlining));
      List.of("slice", "subsumption_checker", "compress_unbound")
          .forEach(name -> all.put("xform." + name, false));
      return all;
    }
  }

  private final HornProblem problem;
  private final List<Term.Relation> unknowns;
  private final StringBuilder text;

  /** The declarations define the predicates that are not among the unknowns. */
  SpacerRules(HornProblem problem, String declarations, List<Term.Relation> unknowns) {
    this.problem = problem;
    this.unknowns = unknowns;
    this.text = new StringBuilder(declarations);
    for (Term.Relation relation : unknowns) {
      text.append(
          "(declare-rel %s %s)\n"
              .formatted(
                  SmtPrinter.symbol(relation.name()),
                  SmtPrinter.list(relation.parameters().stream().map(v -> v.sort().toString()))));
    }
    text.append("(declare-rel " + GOAL + " ())\n");
  }

  void add(HornCase rule) {
    add(rule, "true", rule.head() == null ? GOAL : SmtPrinter.print(rule.head()));
  }

  /**
   * Spacer takes no universal in a body. A model of rules with weaker bodies is one of the clauses.
   */
  private void add(HornCase rule, String condition, String head) {
    String body =
        Stream.concat(
                rule.body().stream(),
                rule.constraints().stream().flatMap(c -> problem.weakened(c).stream()))
            .map(SmtPrinter::print)
            .collect(Collectors.joining(" "));
    String implication = "(=> (and %s %s) %s)".formatted(body, condition, head);
    text.append("(rule ")
        .append(
            rule.variables().isEmpty()
                ? implication
                : "(forall " + SmtPrinter.binders(rule.variables()) + " " + implication + ")")
        .append(")\n");
  }

  /** Adds that the rule's body, with one more condition, gives false. */
  void addQuery(HornCase rule, String condition) {
    add(rule, condition, GOAL);
  }

  /** The limit is in units of Z3's resource counter. */
  SmtlibBridge.Reply solve(Mode mode, int limit, Deadline deadline) {
    SmtlibBridge.Reply reply =
        SmtlibBridge.spacer(text + "(query " + GOAL + ")\n", mode.settings(), limit, deadline);
    return reply instanceof SmtlibBridge.Definitions found ? completed(found.text()) : reply;
  }

  /** Spacer leaves out a predicate whose rules it has dropped, as they can never apply. */
  private SmtlibBridge.Definitions completed(String definitions) {
    StringBuilder all = new StringBuilder(definitions);
    for (Term.Relation relation : unknowns) {
      if (!definitions.contains("(define-fun |" + relation.name() + "| ")) {
        all.append(
            "(define-fun %s %s Bool false)\n"
                .formatted(
                    SmtPrinter.symbol(relation.name()), SmtPrinter.binders(relation.parameters())));
      }
    }
    return new SmtlibBridge.Definitions(all.toString());
  }
}
