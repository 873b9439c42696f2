(** * Machines as data

    A reified machine is a machine whose guards and assignments are expressions. An edge's choices
    are the bound variables that are loose in them. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Rules RL.Tries RL.Expressions RL.Plans.
Local Open Scope Z_scope.

Record transition := Transition {
  serial : positive; origin : Z; destination : Z;
  choices : list variable; guard : expr; updates : list (variable * expr)
}.

Record reified := Reified { size : Z; declared : list variable; groups : list (list transition) }.

Definition transitions (D : reified) : list transition := concat (groups D).

Definition load (x : variable) (z : Z) : value := match x with Bool _ => boolean (z =? 1) | _ => integer z end.
Definition store (x : variable) (m : meaning) : Z := match x with Bool _ => Z.b2z (test m) | _ => int m end.

(** The values of the names under parameters [ps], in a state, with choices made. *)
Definition valuation (ps : list value) (st : state) (chosen : trie value) (x : name) : value :=
  match x with
  | Here => integer (node st)
  | Stored x => load x (st x)
  | Param n => argument ps n
  | Chosen n => bound_value chosen n
  | _ => integer 0
  end.

Definition bounds : list variable -> list expr :=
  flat_map (fun x => match x with Nat n => [op2 AtMost (num 0) (Bound Integer n)] | _ => [] end).

Definition matrix (vars : list variable) (body : expr) : expr :=
  match bounds vars with [] => body | some => op2 And (all some) body end.

Fixpoint choose (vars : list variable) (rest : trie value -> action) (locals : trie value) : action :=
  match vars with
  | [] => rest locals
  | Bool n :: vars => any_bool (fun b => choose vars rest (insert n (boolean b) locals))
  | (Int n | Nat n) :: vars => any_int (fun z => choose vars rest (insert n (integer z) locals))
  end.

Definition assignments W (t : transition) (st : state) (l : trie value) : list assignment :=
  map (fun u => set (fst u) (store (fst u) (denote W (valuation [] st Leaf) l (snd u)))) (updates t).

Definition edge_of W (t : transition) : edge :=
  Edge (origin t) (destination t) (fun st => choose (choices t) (fun l =>
    when (prop (denote W (valuation [] st Leaf) l (matrix (choices t) (guard t)))) (assignments W t st l)) Leaf).

Definition realise W (D : reified) : machine := Machine (size D) (declared D) (concat (map (map (edge_of W)) (groups D))).

(** ** The formulas of an edge *)

Definition only_state (s : sort) (x : name) : expr := match x with Here | Stored _ => Var s x | _ => zero s end.

(** The expression once the choices are made. *)
Definition taken : expr -> expr := substitute only_state (fun s n => Some (Var s (Chosen n))).

Definition taking (t : transition) : list expr := map taken (bounds (choices t) ++ [guard t]).

Definition for_some (vars : list variable) (body : expr) : expr :=
  match vars with [] => body | _ => Quant ForSome vars (matrix vars body) end.

Definition enabled (t : transition) : expr := rename only_state (for_some (choices t) (guard t)).

Definition update_of (t : transition) : variable -> option expr :=
  let table := index (fun u => variable_key (fst u)) (updates t) in
  fun x => match bucket (variable_key x) table with u :: _ => Some (snd u) | [] => None end.

Definition outcome (update : option expr) (x : variable) : expr := match update with Some e => e | None => stored x end.

(** A list of sequents that can be proved only if the test passes. *)
Definition provided (b : bool) (qs : list sequent) : list sequent := if b then qs else [Sequent [] bottom].

Definition keep_sequents (S : setting) (D : reified) : list sequent :=
  let known := index variable_key (declared D) in
  provided
    (forallb (fun t => (0 <=? destination t) && (destination t <? size D) &&
       forallb (fun u => is_value (decided (terms S)) (taken (snd u)) &&
                         if bucket (variable_key (fst u)) known then false else true) (updates t)) (transitions D))
    (flat_map (fun t =>
       match flat_map (fun u => match fst u with Nat _ => [op2 AtMost (num 0) (taken (snd u))] | _ => [] end) (updates t) with
       | [] => []
       | goals => [Sequent (taking t) (all goals)]
       end) (transitions D)).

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

Definition among (serials : list positive) : transition -> bool :=
  let table := index (fun k => k) serials in fun t => if bucket (serial t) table then false else true.

Definition part (D : reified) (serials : list positive) : scope := scope_of (filter (among serials) (transitions D)).

Definition same_move (D : reified) (inner outer : transition) : expr :=
  let mine := update_of inner in
  let yours := update_of outer in
  for_some (choices inner) (all (rename only_state (guard inner) :: flat_map (fun x =>
    match mine x, yours x with
    | None, None => []
    | a, b => [same (sort_of_variable x) (rename only_state (outcome a x)) (taken (outcome b x))]
    end) (declared D))).

Definition component_sequents (D : reified) (serials : list positive) : list sequent :=
  let own := among serials in
  let sub := part D serials in
  flat_map (fun t =>
    if own t then [] else
    match leaving sub (origin t) with
    | [] => []
    | rivals => [Sequent (any (map enabled rivals) :: taking t)
                   (any (map (fun f => same_move D f t) (filter (fun f => destination f =? destination t) rivals)))]
    end) (transitions D).

(** ** Soundness *)

Definition bounded (nats : list positive) (ps : list value) : Prop :=
  fold_right (fun n => and (0 <= int_of (argument ps n))) True nats.

Lemma bounded_each nats ps : bounded nats ps <-> forall n, In n nats -> 0 <= int_of (argument ps n).
Proof.
  induction nats as [|m nats IH]; simpl; [tauto|]. rewrite IH. split; [intros [one rest] n [<-|]; auto|auto].
Qed.

Lemma provided_follow {W S b qs} : grounded W S -> proved_from S (provided b qs) 0 ->
  b = true /\ forall q, In q qs -> follows W (nats S) q.
Proof.
  intros ground H. destruct b; [split; [reflexivity|exact (proved_follow ground H)]|].
  destruct (proved_follow ground H _ (or_introl eq_refl) (fun _ => integer 0)
              (fun _ _ => Z.le_refl 0) (fun _ _ => eq_refl) (Forall_nil _) (fun no => no)).
Qed.

Lemma follows_valuation {W nats q M ps st} l : follows W nats q -> bounded nats ps -> is_state M st ->
  Forall (is_true_in W (valuation ps st l)) (given q) -> ~ ~ is_true_in W (valuation ps st l) (goal q).
Proof.
  intros H params (_ & ranges & _). apply H; [|reflexivity].
  intros [|[n|n|n]|n| | |]; try discriminate; [intros _; exact (ranges (Nat n))|].
  intros [m [member ->%Peqb_true_eq]]%existsb_exists. exact (proj1 (bounded_each _ _) params m member).
Qed.

Section Reified.
  Context (W : interpretation) (D : reified).
  Notation M := (realise W D).
  Notation at_state st := (denote W (valuation [] st Leaf)).

  (** The transition leads from [st] to [next] under the choices [l]. *)
  Definition fires (t : transition) (l : trie value) (st next : state) : Prop :=
    node next = destination t /\ prop (at_state st l (matrix (choices t) (guard t))) /\
    forall x, next x = after (assignments W t st l) st x.

  Definition moves (ts : list transition) (st next : state) : Prop :=
    is_state M st /\ is_state M next /\
    exists t values, In t ts /\ node st = origin t /\ fires t (bind (choices t) values Leaf) st next.

  Lemma step_moves st next : step M st next <-> moves (transitions D) st next.
  Proof.
    assert (chosen : forall vars rest l, performs (choose vars rest l) st next <->
                       quantify false vars (fun l => performs (rest l) st next) l).
    { induction vars as [|[n|n|n] vars IH]; intros rest l; [reflexivity|..]; split; intros [v H]; exists v; apply IH, H. }
    unfold step, moves. do 2 apply and_iff_compat_l. cbn [edges realise]. rewrite <- concat_map. split.
    - intros (e & (t & <- & member)%in_map_iff & here & there & [values H]%chosen%quantify_some).
      exists t, values. exact (conj member (conj here (conj there H))).
    - intros (t & values & member & here & there & H). exists (edge_of W t).
      refine (conj (in_map _ _ _ member) (conj here (conj there _))). apply chosen, quantify_some. exists values. exact H.
  Qed.

  Lemma only_state_stands ps st l s x : stands_for W (valuation ps st l) (only_state s x) s (valuation [] st Leaf x).
  Proof. destruct x; try apply zero_stands; apply var_stands; reflexivity. Qed.

  Lemma taken_alike ps st l any e : alike (denote W (valuation ps st l) any (taken e)) (at_state st l e).
  Proof. apply substitute_alike; [apply only_state_stands|]. intros s n. apply var_stands. reflexivity. Qed.

  Lemma only_state_alike ps st chosen l e : alike (denote W (valuation ps st chosen) l (rename only_state e)) (at_state st l e).
  Proof. apply rename_alike, only_state_stands. Qed.

  Lemma matrix_true rho l vars body : prop (denote W rho l (matrix vars body)) <->
    Forall (fun e => prop (denote W rho l e)) (bounds vars) /\ prop (denote W rho l body).
  Proof. rewrite <- all_true. unfold matrix. destruct (bounds vars); [simpl; tauto|reflexivity]. Qed.

  Lemma for_some_true rho vars body : is_true_in W rho (for_some vars body) <->
    exists values, prop (denote W rho (bind vars values Leaf) (matrix vars body)).
  Proof. rewrite <- (quantify_some vars (fun l => prop (denote W rho l (matrix vars body)))). destruct vars; reflexivity. Qed.

  Lemma enabled_true ps st l t : is_true_in W (valuation ps st l) (enabled t) <->
    exists values, prop (at_state st (bind (choices t) values Leaf) (matrix (choices t) (guard t))).
  Proof. rewrite <- for_some_true. apply only_state_alike. Qed.

  Lemma taking_true ps t l st next : fires t l st next -> Forall (is_true_in W (valuation ps st l)) (taking t).
  Proof.
    intros (_ & [limits holds]%matrix_true & _). apply Forall_map.
    apply (Forall_impl (P := fun e => prop (at_state st l e))); [intros e; apply taken_alike|apply Forall_app; auto].
  Qed.

  Lemma update_found t st l x :
    match update_of t x with
    | Some e => In (x, e) (updates t) /\ after (assignments W t st l) st x = store x (at_state st l e)
    | None => after (assignments W t st l) st x = st x
    end.
  Proof.
    unfold update_of, after, assignments. rewrite bucket_index.
    induction (updates t) as [|[y e] rest IH]; [reflexivity|]. simpl. rewrite <- variable_key_eqb.
    destruct (Pos.eqb_spec (variable_key x) (variable_key y)) as [<-%variable_key_injective|_]; [auto|].
    destruct (filter _ rest); tauto.
  Qed.

  Lemma fires_outcome t l st next x : is_state M st -> fires t l st next ->
    next x = store x (at_state st l (outcome (update_of t x) x)).
  Proof.
    intros (_ & ranges & _) (_ & _ & ->). pose proof (update_found t st l x) as H.
    destruct (update_of t x); [apply H|]. rewrite H. specialize (ranges x).
    destruct x; try reflexivity. simpl. destruct ranges as [-> | ->]; reflexivity.
  Qed.

  (** Assignments are of values, and lead from states to states. *)
  Definition well_formed : Prop :=
    exists2 g, explains W g & forall t, In t (transitions D) ->
      (forall x, is_value (decided g) (taken (outcome (update_of t x) x)) = true) /\
      forall l st next, is_state M st -> fires t l st next -> ~ ~ is_state M next.

  Theorem keeps_checked {S} : grounded W S -> nats S = [] -> proved_from S (keep_sequents S D) 0 -> well_formed.
  Proof.
    intros ground none [checks each]%(provided_follow ground). exists (terms S); [apply ground|]. intros t member.
    apply (proj1 (forallb_forall _ _)) with (x := t) in checks; [|exact member].
    apply andb_prop in checks. destruct checks as [[low high]%andb_prop checks]. rewrite forallb_forall in checks. split.
    { intros x. pose proof (update_found t (State 0 (fun _ => 0)) Leaf x) as H. destruct (update_of t x); [|reflexivity].
      exact (proj1 (andb_prop _ _ (checks _ (proj1 H)))). }
    intros l st next typed F no. rewrite none in each.
    set (goals_of := fun t => flat_map (fun u => match fst u with Nat _ => [op2 AtMost (num 0) (taken (snd u))] | _ => [] end) (updates t)).
    assert (kept : ~ ~ is_true_in W (valuation [] st l) (all (goals_of t))).
    { destruct (goals_of t) as [|e goals] eqn:E; [exact (fun no => no I)|].
      refine (follows_valuation (q := Sequent (taking t) (all (e :: goals))) l (each _ _) I typed (taking_true _ _ _ _ _ F)).
      apply in_flat_map. exists t. split; [exact member|]. unfold goals_of in E. rewrite E. left. reflexivity. }
    apply kept. intros goals%all_true. apply no. destruct F as (there & _ & F), typed as (_ & ranges & others).
    split; [rewrite there; split; [apply Z.leb_le, low|apply Z.ltb_lt, high]|].
    split; intros x; rewrite F; pose proof (update_found t st l x) as H; (destruct (update_of t x) as [e|]; [|rewrite H; auto]).
    - destruct H as [H ->]. destruct x; simpl; [exact I| |destruct (test _); auto].
      rewrite <- (proj1 (taken_alike [] st l Leaf e)). rewrite Forall_forall in goals.
      apply (goals (op2 AtMost (num 0) (taken e))), in_flat_map. eexists. split; [exact H|left; reflexivity].
    - intros []. apply proj1, checks, andb_prop, proj2 in H. simpl in H.
      destruct (bucket _ _) as [|y rest] eqn:B; [discriminate|].
      destruct (proj1 (in_bucket variable_key (variable_key x) (declared D) y)) as [known ->%variable_key_injective];
        [rewrite B; left; reflexivity|exact known].
  Qed.

  Lemma outcome_coherent t st l x : well_formed -> In t (transitions D) -> coherent (at_state st l (outcome (update_of t x) x)).
  Proof.
    intros [g known formed] member. unfold coherent.
    destruct (taken_alike [] st l Leaf (outcome (update_of t x) x)) as (_ & <- & <-).
    apply (value_coherent W _ (explains_decides known)), (formed t member).
  Qed.

  (** Proofs on the scope are proofs on the machine. *)
  Definition faithful (sc : scope) : Prop := incl (inside sc) (transitions D) /\ component (moves (inside sc)) (step M).

  Lemma moves_step ts st next : incl ts (transitions D) -> moves ts st next -> step M st next.
  Proof.
    intros sub (a & b & t & values & member & H). apply step_moves. refine (conj a (conj b _)). exists t, values. auto.
  Qed.

  Theorem whole_faithful : faithful (whole D).
  Proof.
    split; [apply incl_refl|]. split; [intros s t; apply step_moves|]. intros s t u _ H%step_moves no. exact (no H).
  Qed.

  Lemma same_move_fires f t l st next : well_formed -> In f (transitions D) -> In t (transitions D) ->
    is_state M st -> is_state M next -> fires t l st next -> destination f = destination t ->
    is_true_in W (valuation [] st l) (same_move D f t) -> ~ ~ exists values, fires f (bind (choices f) values Leaf) st next.
  Proof.
    intros formed mine yours typed typed' F ends [values [limits H%all_true]%matrix_true]%for_some_true no.
    set (k := bind (choices f) values Leaf) in *. rewrite Forall_cons_iff, Forall_flat_map, Forall_forall in H.
    pose (own := State (destination f) (after (assignments W f st k) st)).
    assert (G : fires f k st own).
    { split; [reflexivity|split; [|reflexivity]]. apply matrix_true. split; [|eapply only_state_alike, H].
      revert limits. unfold bounds. rewrite !Forall_flat_map. apply Forall_impl.
      intros [n|n|n] one; repeat constructor. exact (Forall_inv one). }
    pose proof formed as [g _ keeps]. apply (proj2 (keeps f mine) k st own typed G). intros typed''.
    apply no. exists values. split; [rewrite ends; apply F|split; [apply G|]]. intros x. change (next x = own x).
    destruct (Z.eq_dec (next x) (own x)) as [E|differ]; [exact E|exfalso].
    assert (unknown : ~ In x (declared D)); [|apply differ; rewrite (proj2 (proj2 typed') x unknown); symmetry; apply typed'', unknown].
    intros known%(proj2 H). apply differ. rewrite (fires_outcome _ _ _ _ x typed F), (fires_outcome _ _ _ _ x typed G).
    pose proof (outcome_coherent f st k x formed mine) as A. pose proof (outcome_coherent t st l x formed yours) as B.
    destruct (only_state_alike [] st l k (outcome (update_of f x) x)) as (i & _ & p).
    destruct (taken_alike [] st l k (outcome (update_of t x) x)) as (j & _ & q).
    assert (equal : forall a b, a = outcome (update_of f x) x -> b = outcome (update_of t x) x ->
      prop (denote W (valuation [] st l) k (same (sort_of_variable x) (rename only_state a) (taken b))) ->
      store x (at_state st l b) = store x (at_state st k a)).
    { intros a b -> ->. unfold coherent in A, B. destruct x; simpl; intros E; [congruence..|].
      f_equal. apply eq_iff_eq_true. rewrite <- A, <- B, <- p, <- q. symmetry. exact E. }
    clear - known equal. destruct (update_of f x), (update_of t x); try exact (equal _ _ eq_refl eq_refl (Forall_inv known)).
    reflexivity.
  Qed.

  Theorem component_checked {S serials} : grounded W S -> nats S = [] -> well_formed ->
    proved_from S (component_sequents D serials) 0 -> faithful (part D serials).
  Proof.
    intros ground none formed H. pose proof (proved_follow ground H) as each. rewrite none in each. clear H.
    assert (sub : incl (inside (part D serials)) (transitions D)) by apply incl_filter.
    split; [exact sub|]. split; [intros s t; apply moves_step, sub|].
    intros st some next (_ & _ & f & made & rival & here & _ & can & _) (typed & typed' & t & values & member & there & F)%step_moves no.
    destruct (among serials t) eqn:own.
    { apply no. refine (conj typed (conj typed' _)). exists t, values. split; [apply filter_In|]; auto. }
    set (rivals := leaving (part D serials) (origin t)).
    assert (leaves : In f rivals) by (apply leaving_spec; split; congruence).
    refine (follows_valuation (q := Sequent (any (map enabled rivals) :: taking t)
              (any (map (fun f => same_move D f t) (filter (fun f => destination f =? destination t) rivals))))
              (ps := []) _ (each _ _) I typed (Forall_cons _ _ (taking_true _ _ _ _ _ F)) _).
    - apply in_flat_map. exists t. split; [exact member|]. rewrite own. fold rivals. destruct rivals; [destruct leaves|left; reflexivity].
    - apply any_true. exists (enabled f); [apply in_map, leaves|]. apply enabled_true. eauto.
    - intros [e (h & <- & [[mine starts]%leaving_spec ends%Z.eqb_eq]%filter_In)%in_map_iff same]%any_true.
      apply (same_move_fires h t _ st next formed (sub h mine) member typed typed' F ends same). intros [others G].
      apply no. refine (conj typed (conj typed' _)). exists h, others. split; [exact mine|split; [congruence|exact G]].
  Qed.

  Lemma sink_final st : leaving (whole D) (node st) = [] -> final (step M) st.
  Proof.
    intros none next (_ & _ & t & ? & member & here & _)%step_moves.
    pose proof (proj2 (leaving_spec (whole D) _ t) (conj member here)) as H. rewrite none in H. exact H.
  Qed.
End Reified.
