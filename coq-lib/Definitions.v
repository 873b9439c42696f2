(** * What a certificate's claims mean

    With [Machines.v], all of the library that a reader must trust. The definitions are
    those of V. Rusu and D. Nowak, (Co)inductive Proof Systems for Compositional
    Proofs in Reachability Logic, FROM 2019. *)

(** A finite or infinite sequence of states, never empty. *)
CoInductive trace (state : Type) : Type :=
| Last (s : state)
| Then (s : state) (rest : trace state).
Arguments Last {state} s.
Arguments Then {state} s rest.

Definition first {state} (tau : trace state) : state :=
  match tau with Last s => s | Then s _ => s end.

(** [r] holds somewhere on the trace, or the trace is infinite. *)
CoInductive leads_to {state} (r : state -> Prop) : trace state -> Prop :=
| leads_now tau : r (first tau) -> leads_to r tau
| leads_later s tau : leads_to r tau -> leads_to r (Then s tau).

Section System.
  Context {state : Type} (step : state -> state -> Prop).

  (** A state with no successor. *)
  Definition final (s : state) : Prop := forall t, ~ step s t.

  (** A trace that follows [step] and ends, if it ends, in a final state. *)
  CoInductive path : trace state -> Prop :=
  | path_last s : final s -> path (Last s)
  | path_then s tau : step s (first tau) -> path tau -> path (Then s tau).

  (** The formula [l ~> r] is valid: every path from [l] leads to [r]. *)
  Definition valid (l r : state -> Prop) : Prop :=
    forall tau, path tau -> l (first tau) -> leads_to r tau.

  (** The same to a classical reader; claimed when [r] has a quantifier. *)
  Definition valid_classically (l r : state -> Prop) : Prop :=
    forall tau, path tau -> l (first tau) -> ~ ~ leads_to r tau.

  (** Zero or more steps. *)
  Inductive reaches : state -> state -> Prop :=
  | reaches_refl s : reaches s s
  | reaches_step s t u : step s t -> reaches t u -> reaches s u.
End System.

(** Claims that speak of endless runs too. A statement imports this module only if it makes one. *)
Module Temporal.
  (** [r] holds somewhere on the trace. *)
  Inductive meets {state} (r : state -> Prop) : trace state -> Prop :=
  | meets_now tau : r (first tau) -> meets r tau
  | meets_later s tau : meets r tau -> meets r (Then s tau).

  (** Every state that can be reached from [l] satisfies [p]. *)
  Definition always {state} step (l p : state -> Prop) : Prop :=
    forall s t, l s -> reaches step s t -> p t.

  (** Every path from [l] meets [r]. A classical reader may ignore the double negation. *)
  Definition eventually {state} step (l r : state -> Prop) : Prop :=
    forall tau, path step tau -> l (first tau) -> ~ ~ meets r tau.
End Temporal.
