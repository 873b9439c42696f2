(** * All that a certificate's proof files import *)

Require Export RL.Machines RL.Data RL.Judgements RL.Tries RL.Expressions RL.Plans RL.Reified RL.Conditions RL.Scalars RL.Encoding.

(** Conversion unfolds the data and stops at the text of the statement. *)
Strategy 50 [power].
Strategy 100 [
  content node number part update filled not iff if_then_else negb andb orb implb Bool.eqb Z.b2z
  Z.opp Z.add Z.sub Z.mul Z.div Z.modulo Z.pow Z.gcd Z.abs Z.min Z.max
  Z.lt Z.le Z.gt Z.ge Z.eqb Z.ltb Z.leb Z.gtb Z.geb].

Definition interpretation_of (table : trie (list value -> meaning)) : interpretation :=
  fun k => match lookup k table with Some f => f | None => fun _ => numeric 0 end.

Definition surely {P : Prop} (p : P) : ~ ~ P := fun no => no p.

Definition all_defined (W : interpretation) (ds : list definition) : Prop :=
  map (fun d values => W (label d) values) ds
  = map (fun d values => read_as (kind_of d) (denote W (arguments values) Leaf (body_of d))) ds.

Definition no_facts W : Forall (fact_holds W) [] := Forall_nil _.

Definition also {W e es} : fact_holds W e -> Forall (fact_holds W) es -> Forall (fact_holds W) (e :: es) :=
  @Forall_cons _ _ e es.

Definition on {W D F S parameters} (base : foundation W D F S parameters) ps (bounds : bounded W parameters (arguments ps)) :
  footing W D F S parameters (arguments ps) := conj base bounds.

(** Pairs and lists with no type to infer, which Coq reads faster. *)
Definition row (n : Z) (e : expr) : Z * expr := (n, e).
Definition slot_named (v : expr) : slot := match v with Var _ (Stored x) => x | _ => Held 1 end.
Definition assign (v e : expr) (rest : list (slot * expr)) := (slot_named v, e) :: rest.
Definition no_more : list (slot * expr) := [].
Definition choiceless serial origin destination := Transition serial origin destination [] [].

Ltac by_conversion := hnf; match goal with |- _ = ?text => exact_no_check (eq_refl text) end.

Ltac by_computation := match goal with |- _ = ?result => vm_cast_no_check (eq_refl result) end.

(** A parameter that a member of a group lacks is given a value whose limit holds by computation. *)
Ltac by_zero :=
  lazy;
  repeat match goal with
         | |- _ /\ _ => split
         | |- ((_ -> False) -> False) => let no := fresh in intros no; apply no; clear no
         | |- _ => intro
         end;
  discriminate.

(** The kernel runs the checker once. If that fails, a second run finds the place. *)
Ltac none_refused :=
  tryif abstract by_computation then idtac else
    match goal with |- ?refused = _ => let place := eval vm_compute in refused in fail 1 "refused:" place end.

(** The sequents before number [stop] are the last, and [data] holds their plans. *)
Ltac by_plans stop data :=
  match goal with |- proved_from ?S ?qs ?start => refine (@proved_rest S qs start stop (plans data) _) end;
  none_refused.

(** The same where more sequents follow. *)
Ltac by_some_plans stop data :=
  match goal with |- _ -> proved_from ?S ?qs ?start => refine (@proved_part S qs start stop (plans data) _) end;
  none_refused.
