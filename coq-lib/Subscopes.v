(** * Components, from checked sequents

    Some of a machine's edges are a component if, wherever one of them can be taken, they have
    all the moves of the others. *)

From Coq Require Import Bool.
Require Import RL.Certificates.
Local Open Scope Z_scope.

Definition among (serials : list positive) : transition -> bool :=
  let table := index (fun k => k) serials in fun t => if bucket (serial t) table then false else true.

Definition subscope (D : reified) (serials : list positive) : scope := scope_of (filter (among serials) (transitions D)).

Definition same_move (D : reified) (inner outer : transition) : expr :=
  let mine := by_slot (updates inner) in
  let yours := by_slot (updates outer) in
  for_some (choices inner) (matrix (map (rename only_state) (bounds inner)) (all (rename only_state (guard inner) :: flat_map (fun x =>
    match mine x, yours x with
    | [], [] => []
    | a, b => [same (sort_of_slot x) (rename only_state (outcome a x)) (taken (outcome b x))]
    end) (declared D)))).

Definition component_sequents (D : reified) (serials : list positive) : list sequent :=
  let own := among serials in
  let sub := subscope D serials in
  flat_map (fun t =>
    if own t then [] else
    match leaving sub (origin t) with
    | [] => []
    | rivals => [Sequent [any (map enabled rivals); taken (condition t)]
                   (any (map (fun f => same_move D f t) (filter (fun f => destination f =? destination t) rivals)))]
    end) (transitions D).

Section Components.
  Context {W : interpretation} {D : reified} {F : frame}.
  Implicit Types st next : F.
  Notation outcomes_in st := (outcomes W (node_of st) (value_at st)).

  Lemma same_move_fires f t l st next : well_formed W D F -> In f (transitions D) -> In t (transitions D) ->
    legal F st -> fires W F t l st next -> destination f = destination t ->
    is_true_in W (at_state (arguments []) st l) (same_move D f t) -> exists values, fires W F f (bind (choices f) values Leaf) st next.
  Proof.
    intros [laws [g known formed]] mine yours typed (there & _ & new) ends [values [limits H%all_true]%matrix_true]%for_some_true.
    apply (formed st f typed) in mine. apply (formed st t typed) in yours. exists values.
    set (k := bind (choices f) values Leaf) in *. rewrite Forall_cons_iff, Forall_flat_map, Forall_forall in H.
    split; [rewrite ends; exact there|split].
    { apply matrix_true. split; [|eapply only_state_alike, H].
      revert limits. rewrite Forall_map. apply Forall_impl. intros e. apply only_state_alike. }
    intros x. rewrite new. apply proj2 in H. specialize (H x).
    assert (equal : prop (denote W (at_state (arguments []) st l) k (same (sort_of_slot x)
        (rename only_state (outcome (by_slot (updates f) x) x)) (taken (outcome (by_slot (updates t) x) x)))) ->
      outcomes_in st l t x = outcomes_in st k f x).
    { pose proof (fun t l H => proj1 (value_coherent W _ (explains_decides known) (at_state (arguments []) st l) _ (assigns_values W D F g t H x))) as agree.
      pose proof (agree f k mine) as A. pose proof (agree t l yours) as B. clear - A B. unfold outcomes, coerce, coherent in *.
      set (a := outcome (by_slot (updates f) x) x) in *. set (b := outcome (by_slot (updates t) x) x) in *.
      destruct (taken_alike W (arguments []) (node_of st) (value_at st) k Leaf a) as (_ & ta & pa & _).
      destruct (taken_alike W (arguments []) (node_of st) (value_at st) l Leaf b) as (_ & tb & pb & _).
      destruct (only_state_alike W (arguments []) (node_of st) (value_at st) l k a) as (i & _ & p & c).
      destruct (taken_alike W (arguments []) (node_of st) (value_at st) l k b) as (j & _ & q & d).
      destruct (sort_of_slot x); cbn [same op2 denote map apply operate first_of second_of verdict prop inject value_of int_of bool_of data_of];
        [rewrite i, j; intros ->; reflexivity| |rewrite c, d; intros ->; reflexivity].
      rewrite <- ta, <- tb. intros [there back]. apply (f_equal boolean), eq_iff_eq_true.
      split; [intros H%B%pb%q%back%p%pa%A|intros H%A%pa%p%there%q%pb%B]; exact H. }
    assert (listed : forall u e rest, orderly W D F g u -> by_slot (updates u) x = e :: rest -> In x (declared D))
      by (intros u e rest order E; apply (assigns_declared _ _ _ _ _ order x e), in_by_slot; rewrite E; left; reflexivity).
    destruct (by_slot (updates f) x) eqn:A; [destruct (by_slot (updates t) x) eqn:B|].
    - rewrite !unassigned by assumption. reflexivity.
    - exact (equal (Forall_inv (H (listed _ _ _ yours B)))).
    - exact (equal (Forall_inv (H (listed _ _ _ mine A)))).
  Qed.

  Theorem component_checked {S serials} : well_formed W D F -> grounded W S -> limits S = limits_of (limited D) [] ->
    proved_from S (component_sequents D serials) 0 -> faithful W D F (subscope D serials).
  Proof.
    intros formed ground same H. pose proof (proved_follow ground H) as each. rewrite same in each. clear H.
    pose proof (proj1 formed) as laws.
    assert (sub : incl (inside (subscope D serials)) (transitions D)) by apply incl_filter.
    split; [exact sub|]. split; [intros s t; apply (moves_step W D F); assumption|].
    intros st some next (_ & _ & f & made & rival & here & _ & can & _) (typed & typed' & t & values & member & there & G)%(relation_moves W D F laws) no.
    destruct (among serials t) eqn:own.
    { apply no. refine (conj typed (conj typed' _)). exists t, values. split; [apply filter_In|]; auto. }
    set (rivals := leaving (subscope D serials) (origin t)).
    assert (leaves : In f rivals) by (apply leaving_spec; split; congruence).
    refine (follows_valuation W D F (q := Sequent [any (map enabled rivals); _]
              (any (map (fun f => same_move D f t) (filter (fun f => destination f =? destination t) rivals))))
              (cs := arguments []) _ laws (each _ _) I typed (Forall_cons _ _ (taken_true W F _ _ _ _ (proj1 (proj2 G)))) _).
    - apply in_flat_map. exists t. split; [exact member|]. rewrite own. fold rivals. destruct rivals; [destruct leaves|left; reflexivity].
    - apply any_true. exists (enabled f); [apply in_map, leaves|]. apply enabled_true. eauto.
    - intros [e (h & <- & [[mine starts]%leaving_spec ends%Z.eqb_eq]%filter_In)%in_map_iff alike]%any_true.
      destruct (same_move_fires h t _ st next formed (sub h mine) member typed G ends alike) as [others G'].
      apply no. refine (conj typed (conj typed' _)). exists h, others. split; [exact mine|split; [congruence|exact G']].
  Qed.
End Components.
