package org.rlexport.api;

import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Step;

/** A claim with its proof. Each method returns a new theorem. */
public final class Theorem {
  final Claim claim;
  private final @Nullable Component component;
  private final ProofSystem system;
  private final Step proof;

  private Theorem(Claim claim, @Nullable Component component, ProofSystem system, Step proof) {
    this.claim = claim;
    this.component = component;
    this.system = system;
    this.proof = proof;
  }

  /**
   * {@return the claim {@code left ~> right}, that every run from the left side that ends meets the
   * right side} It has no proof yet.
   *
   * @param name a legal {@code .rl} name
   * @param left a predicate
   * @param right a predicate
   * @param parameters made by {@code Term.variable}; the claim is for all their values
   */
  public static Theorem of(String name, Term left, Term right, Term... parameters) {
    return of(name, left, Modality.LEADS_TO, right, parameters);
  }

  /**
   * {@return the claim that every state reached from the left side satisfies the right side}
   *
   * @param name a legal {@code .rl} name
   * @param left a predicate
   * @param right a predicate
   * @param parameters made by {@code Term.variable}; the claim is for all their values
   */
  public static Theorem always(String name, Term left, Term right, Term... parameters) {
    return of(name, left, Modality.ALWAYS, right, parameters);
  }

  /**
   * {@return the claim that every run from the left side, ending or not, meets the right side}
   *
   * @param name a legal {@code .rl} name
   * @param left a predicate
   * @param right a predicate
   * @param parameters made by {@code Term.variable}; the claim is for all their values
   */
  public static Theorem eventually(String name, Term left, Term right, Term... parameters) {
    return of(name, left, Modality.EVENTUALLY, right, parameters);
  }

  private static Theorem of(
      String name, Term left, Modality modality, Term right, Term... parameters) {
    Claim claim =
        new Claim(
            Calls.name(name),
            Calls.locals(parameters),
            left.predicate(),
            modality,
            right.predicate(),
            Calls.site());
    return new Theorem(
        claim, null, ProofSystem.INDUCTIVE, new Step.Missing(new Origin(claim.span(), "proof")));
  }

  /**
   * {@return this theorem, with its proof carried out on a component} It is still about the whole
   * machine.
   *
   * @param component one of the machine's
   */
  public Theorem on(Component component) {
    return new Theorem(claim, component, system, proof);
  }

  /**
   * {@return this theorem with a proof}
   *
   * @param system the system that the proof is in
   * @param proof the proof tree
   */
  public Theorem provedBy(ProofSystem system, Proof proof) {
    return new Theorem(claim, component, system, proof.step);
  }

  org.rlexport.internal.model.Theorem of(Machine machine) {
    return new org.rlexport.internal.model.Theorem(
        claim,
        component == null ? machine.machine.whole() : component.scope,
        org.rlexport.internal.model.ProofSystem.valueOf(system.name()),
        proof);
  }
}
