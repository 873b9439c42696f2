(** * The frame of [DataMachines.v] *)

Require Import RL.Certificates RL.DataMachines.
Local Open Scope Z_scope.

Strategy 100 [held].

Definition read_all (st : state) : slot -> value := read st (held st).

Definition held_slots : list slot -> list positive := fold_right (fun x rest => match x with Held n => n :: rest | _ => rest end) [].

Definition data_assignments (meaning_of : expr -> meaning) : list (slot * expr) -> list data_assignment :=
  fold_right (fun u rest => match fst u with Held n => set_data n (contents (meaning_of (snd u))) :: rest | _ => rest end) [].

Fixpoint choose (vars : list binder) (rest : trie value -> action) (locals : trie value) : action :=
  match vars with
  | [] => rest locals
  | Binder Integer n :: vars => any_int (fun z => choose vars rest (insert n (integer z) locals))
  | Binder Boolean n :: vars => any_bool (fun b => choose vars rest (insert n (boolean b) locals))
  | Binder Data n :: vars => any_data (fun d => choose vars rest (insert n (datum d) locals))
  end.

Definition edge_of W (t : transition) : edge :=
  Edge (origin t) (destination t) (fun st => choose (choices t) (fun l =>
    let meaning_of := on_edge W (node st) (read_all st) l in
    when (prop (meaning_of (condition t))) (assignments meaning_of (updates t)) (data_assignments meaning_of (updates t))) Leaf).

Definition all_limits W (D : reified) (st : state) : Prop :=
  is_true_in W (valuation (arguments []) (node st) (read_all st) Leaf)
    (all (map (fun u => limit_at (fun s => Var s (Stored (fst u))) (snd u)) (limited D))).

Definition realise W (D : reified) : machine :=
  Machine (size D) (scalar_slots (declared D)) (held_slots (declared D)) (all_limits W D) (concat (map (map (edge_of W)) (groups D))).

Definition frame_of (M : machine) : frame :=
  Frame state (fun st => node st) read_all (fun n h => State (write n h) (fun k => data_of (h (Held k)))) (is_state M) (step M).

Lemma in_held_slots n slots : In n (held_slots slots) <-> In (Held n) slots.
Proof. induction slots as [|[y|k] slots IH]; simpl; rewrite ?IH; intuition congruence. Qed.

Lemma all_limits_obeyed W D st : all_limits W D st <-> forall x limit, In (x, limit) (limited D) -> obeys W limit (read_all st x).
Proof.
  unfold all_limits, is_true_in. rewrite all_true, Forall_map, Forall_forall.
  split; [intros H x limit member; generalize (H _ member)|intros H [x limit] member; generalize (H _ _ member)];
    apply limit_at_true; intros s; apply var_stands; reflexivity.
Qed.

Lemma data_after_outcome W (st : state) l t n :
  outcomes W (node st) (read_all st) l t (Held n) = datum (data_after (data_assignments (on_edge W (node st) (read_all st) l) (updates t)) st n).
Proof.
  unfold outcomes, data_after. induction (updates t) as [|[[y|k] e] rest IH]; [reflexivity|..]; rewrite by_slot_cons; [exact IH|].
  cbn [slot_key Pos.eqb data_assignments fold_right fst snd find assigned_data]. destruct (Pos.eqb n k); [reflexivity|exact IH].
Qed.

Theorem data_presents {W D M} : realise W D = M -> presents W D (frame_of M).
Proof.
  intros <-. split.
  - intros st (typed & tables & limits). apply (read_lawful W D _ st _ typed); [|apply all_limits_obeyed, limits].
    intros n. rewrite <- in_held_slots. apply tables.
  - intros n h H. destruct (write_state W D [] n h H) as [typed scalars].
    assert (same : forall x, read_all (state_of (frame_of (realise W D)) n h) x = h x)
      by (intros [x|k]; [apply scalars|exact (proj1 (proj2 H (Held k)))]).
    refine (conj (conj typed (conj _ _)) (conj eq_refl same)).
    + intros k. simpl. rewrite in_held_slots. intros ->%(proj2 H (Held k)). reflexivity.
    + apply all_limits_obeyed. intros x limit member%in_by_slot. rewrite same.
      destruct (proj2 H x) as (_ & limits & _). apply (proj1 (Forall_forall _ _) limits). destruct x as [[]|]; simpl; auto.
  - intros st next.
    assert (one : forall t, is_state (realise W D) st -> is_state (realise W D) next ->
      performs (act (edge_of W t) st) st next <->
      exists values, let l := bind (choices t) values Leaf in prop (on_edge W (node (st : state)) (read_all st) l (condition t)) /\
        forall x, read_all next x = outcomes W (node (st : state)) (read_all st) l t x).
    { intros t [(_ & old & _) _] [(_ & new & _) _]. cbn [act edge_of]. set (rest := fun l => _).
      transitivity (quantify false (choices t) (fun l => performs (rest l) st next) Leaf).
      { generalize (@Leaf value). induction (choices t) as [|[[] n] vars IH]; intros l; [reflexivity|..];
          split; intros [v H]; exists v; apply IH, H. }
      rewrite quantify_some. split; intros [values [can H]]; exists values; (split; [exact can|]).
      - intros [x|n]; [apply after_outcome; auto; apply H|]. rewrite data_after_outcome. apply (f_equal datum), H.
      - split; [intros x; apply after_outcome; auto; apply (H (Scalar x))|].
        intros n. specialize (H (Held n)). rewrite data_after_outcome in H. exact (f_equal data_of H). }
    split; intros (typed & typed' & H); refine (conj typed (conj typed' _)); cbn [edges realise] in *; rewrite <- concat_map in *.
    + destruct H as (e & (t & <- & member)%in_map_iff & here & there & H). apply one in H; [|assumption..].
      destruct H as [values H]. exists t, values. exact (conj member (conj here (conj there H))).
    + destruct H as (t & values & member & here & there & H). exists (edge_of W t).
      refine (conj (in_map _ _ _ member) (conj here (conj there _))). apply one; eauto.
Qed.
