(** * Reified machines

    A reified machine has expressions for its guards and assignments. An edge's choices are
    the bound variables that are loose in them. A frame presents it as a step relation, so
    that what follows holds for the machines of both [Machines.v] and [DataMachines.v]. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Judgements RL.Tries RL.Expressions RL.Plans.
Local Open Scope Z_scope.

(** [bounds] are the limits of the choices. *)
Record transition := Transition {
  serial : positive; origin : Z; destination : Z;
  choices : list binder; bounds : list expr; guard : expr; updates : list (slot * expr)
}.

(** A [Nat] has its limit without being [limited]. *)
Record reified := Reified {
  size : Z; declared : list slot; limited : list (slot * expr); groups : list (list transition)
}.

Definition transitions (D : reified) : list transition := concat (groups D).

Definition by_slot (pairs : list (slot * expr)) : slot -> list expr :=
  let table := index (fun u => slot_key (fst u)) pairs in fun x => map snd (bucket (slot_key x) table).

Lemma in_by_slot pairs x e : In e (by_slot pairs x) <-> In (x, e) pairs.
Proof.
  unfold by_slot. rewrite in_map_iff. split.
  - intros ([y f] & <- & [member ->%slot_key_injective]%in_bucket). exact member.
  - intros member. exists (x, e). rewrite in_bucket. auto.
Qed.

Lemma by_slot_cons y e pairs x :
  by_slot ((y, e) :: pairs) x = if Pos.eqb (slot_key x) (slot_key y) then e :: by_slot pairs x else by_slot pairs x.
Proof. unfold by_slot. rewrite !bucket_index. simpl. destruct (Pos.eqb _ _); reflexivity. Qed.

Definition slot_limits (limited : list (slot * expr)) : slot -> list expr :=
  let own := by_slot limited in
  fun x => match x with Scalar (Nat _) => op2 AtMost (num 0) (stored x) :: own x | _ => own x end.

(** The limits of the variables, and of the parameters by their numbers. *)
Definition limits_of (limited : list (slot * expr)) (parameters : list (positive * expr)) : name -> expr :=
  let own := slot_limits limited in
  fun x => all match x with
               | Stored x => own x
               | Param n => map snd (filter (fun p => Pos.eqb n (fst p)) parameters)
               | _ => []
               end.

(** ** The formulas of an edge *)

Definition matrix (bounds : list expr) (body : expr) : expr :=
  match bounds with [] => body | _ => op2 And (all bounds) body end.

Definition condition (t : transition) : expr := matrix (bounds t) (guard t).

Definition only_state (s : sort) (x : name) : expr := match x with Here | Stored _ => Var s x | _ => zero s end.

(** The expression once the choices are made. *)
Definition taken : expr -> expr := substitute only_state (fun s n => Some (Var s (Chosen n))).

Definition for_some (vars : list binder) (body : expr) : expr :=
  match vars with [] => body | _ => Quant ForSome vars body end.

Definition enabled (t : transition) : expr := rename only_state (for_some (choices t) (condition t)).

(** The new value of [x], given what is assigned to it. *)
Definition outcome (assigned : list expr) (x : slot) : expr := hd (stored x) assigned.

(** What a variable of the sort [own] stands for, once it holds the value [e]. *)
Definition holding (own : sort) (e : expr) (s : sort) : expr := cast s (cast own e).

(** A list of sequents that can be proved only if the test passes. *)
Definition provided (b : bool) (qs : list sequent) : list sequent := if b then qs else [Sequent [] bottom].

Definition new_limits (own : slot -> list expr) (t : transition) : list expr :=
  flat_map (fun u => map (limit_at (holding (sort_of_slot (fst u)) (taken (snd u)))) (own (fst u))) (updates t).

Definition limit_sequents (S : setting) (D : reified) : list sequent :=
  let known := index slot_key (declared D) in
  let own := slot_limits (limited D) in
  provided
    (forallb (fun t => (0 <=? destination t) && (destination t <? size D) &&
       forallb (fun u => is_value (decided (terms S)) (taken (snd u)) &&
                         if bucket (slot_key (fst u)) known then false else true) (updates t)) (transitions D))
    (flat_map (fun t => match new_limits own t with [] => [] | goals => [Sequent [taken (condition t)] (all goals)] end)
       (transitions D)).

(** ** Scopes *)

Record scope := {
  inside : list transition;
  leaving : Z -> list transition;
  leaving_spec : forall n t, In t (leaving n) <-> In t inside /\ n = origin t
}.

Lemma leaving_indexed ts n t :
  In t (bucket (integer_key n) (index (fun t => integer_key (origin t)) ts)) <-> In t ts /\ n = origin t.
Proof. rewrite in_bucket. split; intros [member E]; subst; auto using integer_key_injective. Qed.

Definition scope_of (ts : list transition) : scope :=
  let table := index (fun t => integer_key (origin t)) ts in
  {| inside := ts; leaving n := bucket (integer_key n) table; leaving_spec := leaving_indexed ts |}.

Definition whole (D : reified) : scope := scope_of (transitions D).

(** ** Frames *)

Record frame := Frame {
  carrier :> Type;
  node_of : carrier -> Z;
  value_at : carrier -> slot -> value;
  state_of : Z -> (slot -> value) -> carrier;
  legal : carrier -> Prop;
  relation : carrier -> carrier -> Prop
}.
Arguments node_of {_} _.
Arguments value_at {_} _ _.

(** The values of the names at node [n] with the store [h]. [cs] gives the parameters and the ghosts. *)
Definition valuation (cs : name -> value) (n : Z) (h : slot -> value) (chosen : trie value) (x : name) : value :=
  match x with
  | Here => integer n
  | Stored x => h x
  | Param _ | Ghost _ => cs x
  | Chosen n => bound_value chosen n
  | _ => integer 0
  end.

Notation at_state cs st := (valuation cs (node_of st) (value_at st)).

(** What an expression of an edge means under the choices [l]. *)
Definition on_edge W n h (l : trie value) : expr -> meaning := denote W (valuation (arguments []) n h Leaf) l.

Definition outcomes W n h l (t : transition) (x : slot) : value :=
  coerce (sort_of_slot x) (value_of (on_edge W n h l (outcome (by_slot (updates t) x) x))).

Definition lawful W (D : reified) (n : Z) (h : slot -> value) : Prop :=
  0 <= n < size D /\
  forall x, coerce (sort_of_slot x) (h x) = h x /\
            Forall (fun limit => obeys W limit (h x)) (slot_limits (limited D) x) /\
            (~ In x (declared D) -> h x = integer 0).

Definition bounded W (parameters : list (positive * expr)) (cs : name -> value) : Prop :=
  fold_right (fun p => and (obeys W (snd p) (cs (Param (fst p))))) True parameters.

Lemma bounded_each W parameters cs :
  bounded W parameters cs <-> forall p, In p parameters -> obeys W (snd p) (cs (Param (fst p))).
Proof.
  induction parameters as [|q rest IH]; simpl; [split; [intros _ p []|trivial]|]. rewrite IH. split; [intros [one others] p [<-|]; auto|auto].
Qed.

Section Frames.
  Context (W : interpretation) (D : reified) (F : frame).
  Implicit Types st next : F.
  Notation in_state st := (on_edge W (node_of st) (value_at st)).
  Notation outcomes_in st := (outcomes W (node_of st) (value_at st)).

  (** The transition leads from [st] to [next] under the choices [l]. *)
  Definition fires (t : transition) (l : trie value) st next : Prop :=
    node_of next = destination t /\ prop (in_state st l (condition t)) /\ forall x, value_at next x = outcomes_in st l t x.

  Definition moves (ts : list transition) st next : Prop :=
    legal F st /\ legal F next /\
    exists t values, In t ts /\ node_of st = origin t /\ fires t (bind (choices t) values Leaf) st next.

  Record presents : Prop := {
    legal_lawful st : legal F st -> lawful W D (node_of st) (value_at st);
    lawful_legal n h : lawful W D n h ->
      legal F (state_of F n h) /\ node_of (state_of F n h) = n /\ forall x, value_at (state_of F n h) x = h x;
    relation_moves st next : relation F st next <-> moves (transitions D) st next
  }.

  Lemma follows_valuation {parameters q cs st} l : presents -> follows W (limits_of (limited D) parameters) q ->
    bounded W parameters cs -> legal F st ->
    Forall (is_true_in W (at_state cs st l)) (given q) -> ~ ~ is_true_in W (at_state cs st l) (goal q).
  Proof.
    intros laws H params [_ types]%(legal_lawful laws). apply H; [|reflexivity].
    intros [|x|n| | | |]; try exact I; apply all_true; [apply types|].
    apply Forall_map, Forall_forall. intros p [member ->%Peqb_true_eq]%filter_In.
    exact (proj1 (bounded_each _ _ _) params p member).
  Qed.

  Lemma only_state_stands cs n h l s x :
    stands_for W (valuation cs n h l) (only_state s x) s (valuation (arguments []) n h Leaf x).
  Proof. destruct x; [exact (fun _ => alike_refl _)|exact (fun _ => alike_refl _)|apply zero_stands..]. Qed.

  Lemma taken_alike cs n h l any e : alike (denote W (valuation cs n h l) any (taken e)) (on_edge W n h l e).
  Proof. apply substitute_alike; [apply only_state_stands|]. intros s k. apply var_stands. reflexivity. Qed.

  Lemma only_state_alike cs n h chosen l e : alike (denote W (valuation cs n h chosen) l (rename only_state e)) (on_edge W n h l e).
  Proof. apply rename_alike, only_state_stands. Qed.

  Lemma matrix_true rho l bounds body : prop (denote W rho l (matrix bounds body)) <->
    Forall (fun e => prop (denote W rho l e)) bounds /\ prop (denote W rho l body).
  Proof. rewrite <- all_true. destruct bounds; [split; [exact (conj I)|apply proj2]|reflexivity]. Qed.

  Lemma for_some_true rho vars body : is_true_in W rho (for_some vars body) <->
    exists values, prop (denote W rho (bind vars values Leaf) body).
  Proof. rewrite <- (quantify_some vars (fun l => prop (denote W rho l body))). destruct vars; reflexivity. Qed.

  Lemma enabled_true cs n h l t : is_true_in W (valuation cs n h l) (enabled t) <->
    exists values, prop (on_edge W n h (bind (choices t) values Leaf) (condition t)).
  Proof. unfold on_edge. rewrite <- for_some_true. apply only_state_alike. Qed.

  Lemma taken_true cs t l st : prop (in_state st l (condition t)) ->
    Forall (is_true_in W (at_state cs st l)) [taken (condition t)].
  Proof. intros H. repeat constructor. revert H. apply taken_alike. Qed.

  Lemma holding_stands {g} rho own e s : explains W g -> is_value (decided g) e = true ->
    stands_for W rho (holding own e s) s (coerce own (value_in W rho e)).
  Proof.
    intros known H. pose proof (explains_decides known) as decides. destruct (cast_value W _ decides rho own e H) as [value <-].
    exact (cast_stands W _ decides rho s _ value).
  Qed.

  Lemma taken_stands {g} cs n h l own e s : explains W g -> is_value (decided g) (taken e) = true ->
    stands_for W (valuation cs n h l) (holding own (taken e) s) s (coerce own (value_of (on_edge W n h l e))).
  Proof. rewrite <- (alike_value _ _ (taken_alike cs n h l Leaf e)). apply holding_stands. Qed.

  Lemma unassigned n h l t x : by_slot (updates t) x = [] -> outcomes W n h l t x = coerce (sort_of_slot x) (h x).
  Proof. unfold outcomes. intros ->. apply coerce_twice. Qed.

  (** What holds of every edge as soon as the machine has a state. *)
  Record orderly (g : environment) (t : transition) : Prop := {
    assigns_values x : is_value (decided g) (taken (outcome (by_slot (updates t) x) x)) = true;
    assigns_declared x e : In (x, e) (updates t) -> In x (declared D);
    keeps_limits l st : legal F st -> prop (in_state st l (condition t)) -> ~ ~ lawful W D (destination t) (outcomes_in st l t)
  }.

  (** Assignments are of values, and lead from states to states. *)
  Definition well_formed : Prop :=
    presents /\ exists2 g, explains W g & forall st t, legal F st -> In t (transitions D) -> orderly g t.

  Lemma provided_in {S parameters cs st b qs} : presents -> grounded W S -> limits S = limits_of (limited D) parameters ->
    bounded W parameters cs -> legal F st -> proved_from S (provided b qs) 0 -> b = true /\ proved_from S qs 0.
  Proof.
    intros laws ground same params typed H. destruct b; [auto|]. pose proof (proved_follow ground H _ (or_introl eq_refl)) as absurd.
    rewrite same in absurd. destruct (follows_valuation Leaf laws absurd params typed (Forall_nil _) (fun no => no)).
  Qed.

  Theorem limits_checked {S} : presents -> grounded W S -> limits S = limits_of (limited D) [] ->
    proved_from S (limit_sequents S D) 0 -> well_formed.
  Proof.
    intros laws ground same H. split; [exact laws|]. exists (terms S); [apply ground|]. intros some t exists_state member.
    apply (provided_in (cs := arguments []) laws ground same I exists_state) in H. destruct H as [checks H].
    pose proof (proved_follow ground H) as each. rewrite same in each. clear H some exists_state.
    apply (proj1 (forallb_forall _ _)) with (x := t) in checks; [|exact member].
    apply andb_prop in checks. destruct checks as [[low high]%andb_prop checks]. rewrite forallb_forall in checks.
    assert (first : forall x e rest, by_slot (updates t) x = e :: rest -> In (x, e) (updates t))
      by (intros x e rest E; apply in_by_slot; rewrite E; left; reflexivity).
    assert (known : forall x e, In (x, e) (updates t) -> In x (declared D)).
    { intros x e [_ H]%checks%andb_prop. simpl in H. destruct (bucket _ _) as [|y rest] eqn:B; [discriminate|].
      destruct (proj1 (in_bucket slot_key (slot_key x) (declared D) y)) as [known ->%slot_key_injective];
        [rewrite B; left; reflexivity|exact known]. }
    split; [|exact known|].
    { intros x. destruct (by_slot _ x) eqn:E; [reflexivity|]. exact (proj1 (andb_prop _ _ (checks _ (first _ _ _ E)))). }
    intros l st typed can no.
    assert (kept : ~ ~ is_true_in W (at_state (arguments []) st l) (all (new_limits (slot_limits (limited D)) t))).
    { destruct (new_limits _ t) as [|e goals] eqn:E; [exact (fun no => no I)|].
      refine (follows_valuation (q := Sequent _ (all (e :: goals))) l laws (each _ _) I typed (taken_true _ _ _ _ can)).
      apply in_flat_map. exists t. split; [exact member|]. rewrite E. left. reflexivity. }
    apply kept. intros goals%all_true. apply no. split; [split; [apply Z.leb_le, low|apply Z.ltb_lt, high]|].
    intros x. split; [apply coerce_twice|]. destruct (proj2 (legal_lawful laws st typed) x) as [normal old].
    destruct (by_slot (updates t) x) as [|e rest] eqn:E; [rewrite (unassigned _ _ _ _ _ E), normal; exact old|].
    unfold outcomes. rewrite E. apply first in E. split; [|intros []; exact (known _ _ E)].
    unfold new_limits in goals. rewrite Forall_flat_map, Forall_forall in goals. generalize (goals _ E). rewrite Forall_map.
    apply Forall_impl. intros limit. apply limit_at_true. intros s.
    exact (taken_stands _ _ _ _ _ _ s (proj1 ground) (proj1 (andb_prop _ _ (checks _ E)))).
  Qed.

  Definition successor (t : transition) (l : trie value) st : F := state_of F (destination t) (outcomes_in st l t).

  Lemma successor_fires t l st : presents -> prop (in_state st l (condition t)) ->
    lawful W D (destination t) (outcomes_in st l t) -> legal F (successor t l st) /\ fires t l st (successor t l st).
  Proof. intros laws can (typed & there & same)%(lawful_legal laws). exact (conj typed (conj there (conj can same))). Qed.

  Lemma can_fire t l st : well_formed -> In t (transitions D) -> legal F st -> prop (in_state st l (condition t)) ->
    ~ ~ (legal F (successor t l st) /\ fires t l st (successor t l st)).
  Proof.
    intros [laws [g _ formed]] member typed can no. apply (keeps_limits _ _ (formed st t typed member) l st typed can).
    intros H. exact (no (successor_fires t l st laws can H)).
  Qed.

  (** Proofs on the scope are proofs on the machine. *)
  Definition faithful (sc : scope) : Prop := incl (inside sc) (transitions D) /\ component (moves (inside sc)) (relation F).

  Lemma moves_step ts st next : presents -> incl ts (transitions D) -> moves ts st next -> relation F st next.
  Proof.
    intros laws sub (a & b & t & values & member & H). apply laws. refine (conj a (conj b _)). exists t, values. auto.
  Qed.

  Theorem whole_faithful : well_formed -> faithful (whole D).
  Proof.
    intros [laws _]. split; [apply incl_refl|]. split; [intros s t; apply laws|].
    intros s t u _ H%(relation_moves laws) no. exact (no H).
  Qed.

  (** A state is final if none of the edges that leave its node is enabled. *)
  Lemma disabled_final cs st : presents ->
    (forall t, In t (leaving (whole D) (node_of st)) -> ~ is_true_in W (at_state cs st Leaf) (enabled t)) -> final (relation F) st.
  Proof.
    intros laws none next (_ & _ & t & values & member & here & _ & can & _)%(relation_moves laws).
    apply (none t); [apply leaving_spec; auto|apply enabled_true; eauto].
  Qed.

  Lemma enabled_moves cs sc t st : well_formed -> incl (inside sc) (transitions D) -> legal F st ->
    In t (leaving sc (node_of st)) -> is_true_in W (at_state cs st Leaf) (enabled t) -> ~ final (moves (inside sc)) st.
  Proof.
    intros formed sub typed [mine here]%leaving_spec [values can]%enabled_true stops.
    apply (can_fire t _ st formed (sub t mine) typed can). intros [typed' G].
    eapply stops. refine (conj typed (conj typed' _)). eauto.
  Qed.
End Frames.
