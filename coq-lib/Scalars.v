(** * The frame of [Machines.v]

    A reified machine of integers and Booleans is realised as a [machine], which computes to
    the text of the statement. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Data RL.Tries RL.Expressions RL.Reified.
Local Open Scope Z_scope.

Definition load (x : variable) (z : Z) : value := match x with Bool _ => boolean (z =? 1) | _ => integer z end.
Definition store (x : variable) (v : value) : Z := match x with Bool _ => Z.b2z (bool_of v) | _ => int_of v end.

Definition read (st : state) (held : positive -> data) (x : slot) : value :=
  match x with Scalar x => load x (st x) | Held n => datum (held n) end.

Definition write (n : Z) (h : slot -> value) : state := State n (fun x => store x (h (Scalar x))).

Definition scalar_slots : list slot -> list variable := fold_right (fun x rest => match x with Scalar x => x :: rest | _ => rest end) [].

Definition assignments (meaning_of : expr -> meaning) : list (slot * expr) -> list assignment :=
  fold_right (fun u rest => match fst u with Scalar x => set x (store x (value_of (meaning_of (snd u)))) :: rest | _ => rest end) [].

Fixpoint choose (vars : list binder) (rest : trie value -> action) (locals : trie value) : action :=
  match vars with
  | [] => rest locals
  | Binder Boolean n :: vars => any_bool (fun b => choose vars rest (insert n (boolean b) locals))
  | Binder _ n :: vars => any_int (fun z => choose vars rest (insert n (integer z) locals))
  end.

Definition read_scalars (st : state) : slot -> value := read st (fun _ => Number 0).

Definition edge_of W (t : transition) : edge :=
  Edge (origin t) (destination t) (fun st => choose (choices t) (fun l =>
    let meaning_of := on_edge W (node st) (read_scalars st) l in
    when (prop (meaning_of (condition t))) (assignments meaning_of (updates t))) Leaf).

Definition realise W (D : reified) : machine :=
  Machine (size D) (scalar_slots (declared D)) (concat (map (map (edge_of W)) (groups D))).

Definition frame_of (M : machine) : frame := Frame state node read_scalars write (is_state M) (step M).

Definition is_scalar (x : slot) : bool := match x with Scalar _ => true | Held _ => false end.

Definition is_plain (D : reified) : bool :=
  (if limited D then true else false) && forallb is_scalar (declared D) &&
  forallb (fun t => forallb (fun u => is_scalar (fst u)) (updates t) &&
                    forallb (fun x => match binder_sort x with Data => false | _ => true end) (choices t)) (transitions D).

(** ** What holds whatever else the state holds *)

Lemma load_store x v : load x (store x v) = coerce (sort_of_slot (Scalar x)) v.
Proof. destruct x, v as [z [] d]; reflexivity. Qed.

Lemma store_load x z : in_range x z -> store x (load x z) = z.
Proof. destruct x; try reflexivity. intros [-> | ->]; reflexivity. Qed.

Lemma in_scalar_slots x slots : In x (scalar_slots slots) <-> In (Scalar x) slots.
Proof.
  induction slots as [|[y|n] slots IH]; [reflexivity|split; (intros [[= ->]|H%IH]; [left|right]; auto)|].
  split; [intros H%IH; right; exact H|intros [[=]|H%IH]; exact H].
Qed.

Lemma after_outcome W (st : state) held l t x z : in_range x (st x) -> in_range x z ->
  z = after (assignments (on_edge W (node st) (read st held) l) (updates t)) st x <->
  load x z = outcomes W (node st) (read st held) l t (Scalar x).
Proof.
  intros old new. unfold outcomes. rewrite <- load_store.
  replace (after _ st x) with (store x (value_of (on_edge W (node st) (read st held) l (outcome (by_slot (updates t) (Scalar x)) (Scalar x))))).
  - split; [intros <-; reflexivity|]. intros E. rewrite <- (store_load x z new), E. destruct x; try reflexivity. simpl. destruct (test _); reflexivity.
  - unfold after. induction (updates t) as [|[[y|n] e] rest IH]; [rewrite <- (store_load x _ old); destruct x; reflexivity|..];
      rewrite by_slot_cons; [|exact IH].
    cbn [slot_key Pos.eqb assignments fold_right fst snd find assigned].
    rewrite <- variable_key_eqb. destruct (Pos.eqb_spec (variable_key x) (variable_key y)) as [<-%variable_key_injective|_]; [reflexivity|exact IH].
Qed.

Lemma read_lawful W D es (st : state) held :
  is_state (Machine (size D) (scalar_slots (declared D)) es) st ->
  (forall n, ~ In (Held n) (declared D) -> held n = Number 0) ->
  (forall x limit, In (x, limit) (limited D) -> obeys W limit (read st held x)) -> lawful W D (node st) (read st held).
Proof.
  intros (nodes & ranges & others) tables limits. split; [exact nodes|]. intros x. split; [destruct x as [[]|]; reflexivity|split].
  - assert (own : Forall (fun limit => obeys W limit (read st held x)) (by_slot (limited D) x))
      by (apply Forall_forall; intros limit member%in_by_slot; auto).
    destruct x as [[]|]; try exact own. constructor; [exact (ranges (Nat n))|exact own].
  - destruct x as [x|n]; intros unknown; simpl; [|rewrite tables; auto].
    rewrite others; [destruct x; reflexivity|]. simpl. rewrite in_scalar_slots. exact unknown.
Qed.

Lemma write_state W D es n h : lawful W D n h ->
  is_state (Machine (size D) (scalar_slots (declared D)) es) (write n h) /\ forall x, load x (write n h x) = h (Scalar x).
Proof.
  intros [nodes H]. split; [|intros x; simpl; rewrite load_store; apply H].
  split; [exact nodes|]. split; intros x; destruct (H (Scalar x)) as (_ & limits & other).
  - destruct x; simpl; [exact I|exact (Forall_inv limits)|destruct (bool_of _); auto].
  - simpl. rewrite in_scalar_slots. intros ->%other. destruct x; reflexivity.
Qed.

(** ** The frame *)

Theorem plain_presents {W D M} : realise W D = M -> is_plain D = true -> presents W D (frame_of M).
Proof.
  intros <- [[unlimited scalar]%andb_prop plain]%andb_prop. rewrite forallb_forall in scalar, plain. split.
  - intros st typed. apply (read_lawful W D _ st _ typed); [reflexivity|]. destruct (limited D); easy.
  - intros n h H. destruct (write_state W D (edges (realise W D)) n h H) as [typed same].
    refine (conj typed (conj eq_refl _)). intros [x|k]; [apply same|]. symmetry. apply H. intros [=]%scalar.
  - intros st next.
    assert (one : forall t, In t (transitions D) -> is_state (realise W D) st -> is_state (realise W D) next ->
      performs (act (edge_of W t) st) st next <->
      exists values, let l := bind (choices t) values Leaf in prop (on_edge W (node st) (read_scalars st) l (condition t)) /\
        forall x, read_scalars next x = outcomes W (node st) (read_scalars st) l t x).
    { intros t [assigns picks]%plain%andb_prop (_ & old & _) (_ & new & _). cbn [act edge_of]. set (rest := fun l => _).
      transitivity (quantify false (choices t) (fun l => performs (rest l) st next) Leaf).
      { generalize (@Leaf value). induction (choices t) as [|[[] n] vars IH]; intros l; [reflexivity|..|discriminate];
          split; intros [v H]; exists v; apply (IH picks), H. }
      rewrite quantify_some. split; intros [values [can H]]; exists values; (split; [exact can|]).
      - intros [x|n]; [apply after_outcome; auto|]. rewrite unassigned; [reflexivity|].
        destruct (by_slot _ _) as [|e others] eqn:E; [reflexivity|]. rewrite forallb_forall in assigns.
        discriminate (assigns (Held n, e)). apply in_by_slot. rewrite E. left. reflexivity.
      - intros x. apply after_outcome; auto. apply (H (Scalar x)). }
    split; intros (typed & typed' & H); refine (conj typed (conj typed' _)); cbn [edges realise] in *; rewrite <- concat_map in *.
    + destruct H as (e & (t & <- & member)%in_map_iff & here & there & H). apply one in H; [|assumption..].
      destruct H as [values H]. exists t, values. exact (conj member (conj here (conj there H))).
    + destruct H as (t & values & member & here & there & H). exists (edge_of W t).
      refine (conj (in_map _ _ _ member) (conj here (conj there _))). apply one; eauto.
Qed.
