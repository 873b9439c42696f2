(** * The formula for [final] *)

From Coq Require Znat.
Require Import RL.Certificates.
Local Open Scope Z_scope.

Fixpoint nodes_from (first : N) (count : nat) : list Z :=
  match count with O => [] | S rest => Z.of_N first :: nodes_from (N.succ first) rest end.

Definition stuck (D : reified) : expr :=
  let sc := whole D in
  any (map (fun n => op2 And (op2 Equal (Var Integer Here) (num n)) (op1 Not (any (map enabled (leaving sc n)))))
         (nodes_from 0 (Z.to_nat (size D)))).

Lemma in_nodes_from n count : forall first, Z.of_N first <= n < Z.of_N first + Z.of_nat count -> In n (nodes_from first count).
Proof.
  induction count as [|count IH]; intros first [low high]; [rewrite Z.add_0_r in high; destruct (proj1 (Z.le_ngt _ _) low high)|].
  apply Z.le_lteq in low. destruct low as [low%Z.le_succ_l|same]; [right|left; exact same].
  apply IH. rewrite Znat.N2Z.inj_succ, Z.add_succ_comm, <- Znat.Nat2Z.inj_succ. auto.
Qed.

Theorem stuck_final {W D F} : well_formed W D F ->
  forall st, legal F st -> satisfying W F (arguments []) (stuck D) st <-> final (relation F) st.
Proof.
  intros formed st typed. pose proof (proj1 formed) as laws. split.
  - intros [e (n & <- & _)%in_map_iff yes]%any_true. destruct yes as [here none]. simpl in here. subst n.
    apply (disabled_final W D F (arguments []) st laws). intros t member can. apply none, any_true. eauto using in_map.
  - intros stops. apply any_true. eexists; [apply in_map, (in_nodes_from (node_of st))|split; [reflexivity|]].
    + destruct (legal_lawful W D F laws st typed) as [[low high] _]. rewrite Znat.Z2Nat.id; [auto|].
      exact (Z.le_trans _ _ _ low (Z.lt_le_incl _ _ high)).
    + intros [e (t & <- & member)%in_map_iff can]%any_true.
      apply (enabled_moves W D F _ (whole D) t st formed (incl_refl _) typed member can).
      intros next moves%(relation_moves W D F laws). exact (stops next moves).
Qed.
