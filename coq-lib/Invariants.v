(** * Proofs of [always], from checked sequents *)

Require Import RL.Certificates RL.Rules.
Require Export RL.TemporalRules.

Definition keep_sequents (sc : scope) (L : region) (targets : list region) : list sequent :=
  flat_map (fun row => successor_sequents (leaving sc (fst row)) (snd row) targets) (rows L).

Theorem keeps_checked {W D F S parameters cs L targets} (foot : footing W D F S parameters cs) :
  proved_from S (keep_sequents (whole D) L targets) 0 -> keeps (relation F) (states_of W F cs L) (map (states_of W F cs) targets).
Proof.
  intros H st next [_ [row member yes]] moves%(relation_moves W D F (proj1 (proj1 (proj2 (proj1 foot))))).
  refine (successors_checked foot (sc := whole D) (incl_refl _) H _ yes next moves).
  intros q inside. apply in_flat_map. eexists. exact (conj member inside).
Qed.

Lemma no_states {W F cs R} : rows R = [] -> forall st, ~ states_of W F cs R st.
Proof. intros none st [_ [row member _]]. rewrite none in member. exact member. Qed.

(** What later proofs get. The claim's predicate is true in [Kept] and false in [Bad]. *)
Theorem never_checked {W D F S parameters left p L Kept Bad} : foundation W D F S parameters ->
  established W F (confined (relation F)) parameters L Kept ->
  proved_from S (link_sequents D left p L Kept) 0 -> proved_from S [link D (as_formula Bad) (op1 Not p)] 0 ->
  established W F (never (relation F)) parameters L Bad.
Proof.
  intros base proof links other ps bounds s t start run bad. pose proof (on base ps bounds) as foot.
  apply (proof ps bounds s t start run). intros kept.
  apply (covers_entails (right_checked foot links (or_intror (or_introl eq_refl))) t kept). intros yes.
  exact (covers_entails (right_checked foot other (or_introl eq_refl)) t bad (fun no => no yes)).
Qed.
