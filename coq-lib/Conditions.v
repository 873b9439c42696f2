(** * Side conditions and claims, from checked sequents

    Each kind of condition computes its list of sequents, node by node and edge by edge.
    Once plans have proved the list, the condition holds. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Rules RL.Tries RL.Expressions RL.Plans RL.Reified.
Local Open Scope Z_scope.

(** A set of states, as a formula for each of some nodes. *)
Record region := {
  rows : list (Z * expr);
  row_at : Z -> expr;
  row_listed : forall n, row_at n = bottom \/ In (n, row_at n) rows
}.

Definition find_row (table : trie (list (Z * expr))) (n : Z) : expr :=
  match bucket (integer_key n) table with row :: _ => snd row | [] => bottom end.

Lemma find_row_listed rows n :
  let e := find_row (index (fun row => integer_key (fst row)) rows) n in e = bottom \/ In (n, e) rows.
Proof.
  unfold find_row. pose proof (in_bucket (fun row : Z * expr => integer_key (fst row)) (integer_key n) rows) as H.
  destruct (bucket _ _) as [|[m e] rest]; [auto|right].
  destruct (proj1 (H (m, e)) (or_introl eq_refl)) as [member ->%integer_key_injective]. exact member.
Qed.

Definition region_of (rows : list (Z * expr)) : region :=
  {| rows := rows; row_at := find_row (index (fun row => integer_key (fst row)) rows); row_listed := find_row_listed rows |}.

Definition union_at (targets : list region) (n : Z) : expr := any (map (fun R => row_at R n) targets).

Definition cover_sequents (L : region) (targets : list region) : list sequent :=
  map (fun row => Sequent [snd row] (union_at targets (fst row))) (rows L).

Definition unchosen (s : sort) (x : name) : expr := match x with Chosen _ => zero s | _ => Var s x end.

(** What the names stand for after the move. *)
Definition moved (t : transition) : sort -> name -> expr :=
  let update := update_of t in
  fun s x =>
    match x with
    | Here => cast s (num (destination t))
    | Stored x => cast s (cast (sort_of_variable x) (taken (outcome (update x) x)))
    | _ => unchosen s x
    end.

Definition advance_sequents (sc : scope) (L : region) (targets : list region) : list sequent :=
  flat_map (fun row =>
    let ts := leaving sc (fst row) in
    let start := rename unchosen (snd row) in
    Sequent [snd row] (any (map enabled ts)) ::
    map (fun t => Sequent (start :: taking t) (rename (moved t) (union_at targets (destination t)))) ts) (rows L).

(** ** Earlier theorems at arguments *)

Definition only_parameters (args : list expr) : list expr :=
  map (rename (fun s x => match x with Param _ => Var s x | _ => zero s end)) args.

Definition applied (args : list expr) (R : region) : region :=
  let args := only_parameters args in
  region_of (map (fun row =>
    (fst row, rename (fun s x => match x with Param n => cast s (item (num 0) args n) | _ => Var s x end) (snd row))) (rows R)).

(** [own] are the theorem's parameters of type nat, and [needed] those of its whole group. *)
Definition argument_sequents (S : setting) (L : region) (needed own : list positive) (args : list expr) : list sequent :=
  let args := only_parameters args in
  provided
    (forallb (is_value (decided (terms S))) args &&
     forallb (fun n => existsb (Pos.eqb n) own || match item (num 0) args n with App (Literal 0) _ => true | _ => false end) needed)
    (map (fun row => Sequent [snd row] (all (map (fun n => op2 AtMost (num 0) (item (num 0) args n)) own))) (rows L)).

(** ** Claims *)

Definition as_formula (R : region) : expr :=
  any (map (fun row => op2 And (op2 Equal (Var Integer Here) (num (fst row))) (snd row)) (rows R)).

Definition link_sequents (D : reified) (left right : expr) (L R : region) : list sequent :=
  let link a b := Sequent [op2 AtMost (num 0) (Var Integer Here); op2 Less (Var Integer Here) (num (size D)); a] b in
  [link left (as_formula L); link (as_formula R) right].

Definition satisfying W ps (e : expr) (st : state) : Prop := is_true_in W (valuation ps st Leaf) e.
Definition starting W M ps (e : expr) (st : state) : Prop := is_state M st /\ satisfying W ps e st.

Definition states_of W D ps (R : region) : predicate state :=
  fun st => is_state (realise W D) st /\ exists2 row, In (node st, row) (rows R) & satisfying W ps row st.

(** All that the side conditions of one proof rest on. *)
Definition footing W D S ps : Prop := grounded W S /\ well_formed W D /\ bounded (nats S) ps.

(** What one proof hands to later ones. *)
Definition established W D (nats : list positive) (L R : region) : Prop :=
  forall ps, bounded nats ps -> holds (step (realise W D)) (states_of W D ps L) (states_of W D ps R).

Section Soundness.
  Context {W : interpretation} {D : reified} {S : setting} {ps : list value} (foot : footing W D S ps).
  Notation M := (realise W D).
  Notation states := (states_of W D ps).
  Let ground := proj1 foot.
  Let params := proj2 (proj2 foot).

  Lemma union_inside targets st : is_state M st -> satisfying W ps (union_at targets (node st)) st -> any_of (map states targets) st.
  Proof.
    intros typed [e (R & <- & member)%in_map_iff H]%any_true.
    induction targets as [|T targets IH]; [destruct member|]. destruct member as [->|member]; [left|right; auto].
    split; [exact typed|]. destruct (row_listed R (node st)) as [E|listed]; [rewrite E in H; destruct H|eauto].
  Qed.

  Theorem covers_checked {L targets} : proved_from S (cover_sequents L targets) 0 -> covers (states L) (map states targets).
  Proof.
    intros H st [typed [row member yes]] no.
    apply (follows_valuation Leaf (proved_follow ground H _ (in_map _ _ _ member)) params typed); [repeat constructor; exact yes|].
    intros inside. exact (no (union_inside _ _ typed inside)).
  Qed.

  Lemma moved_stands t l st next : In t (transitions D) -> is_state M st -> fires W t l st next ->
    forall s x, stands_for W (valuation ps st l) (moved t s x) s (valuation ps next Leaf x).
  Proof.
    intros member typed F s x. destruct (proj1 (proj2 foot)) as [g known formed].
    pose proof (explains_decides known) as decides.
    destruct x as [|x| | | |]; try apply zero_stands; try (apply var_stands; reflexivity); simpl.
    - rewrite (proj1 F). exact (cast_stands W _ decides _ s (num _) eq_refl).
    - destruct (cast_value W _ decides (valuation ps st l) (sort_of_variable x) _ (proj1 (formed t member) x)) as [value E].
      replace (load x (next x)) with (value_in W (valuation ps st l) (cast (sort_of_variable x) (taken (outcome (update_of t x) x))));
        [exact (cast_stands W _ decides _ s _ value)|].
      rewrite E, (fires_outcome W D _ _ _ _ x typed F). unfold value_in. rewrite (alike_value _ _ (taken_alike W _ _ _ _ _)).
      destruct x; try reflexivity. simpl. destruct (test _); reflexivity.
  Qed.

  Theorem advances_checked {sc L targets} : faithful W D sc -> proved_from S (advance_sequents sc L targets) 0 ->
    advances (step M) (states L) (map states targets).
  Proof.
    intros [sub component] H. apply (advances_component component). intros st [typed [row member yes]].
    pose proof (fun q inside => proved_follow ground H q (proj2 (in_flat_map _ _ _) (ex_intro _ _ (conj member inside)))) as each.
    cbn [fst snd] in each. split.
    - intros stops. apply (follows_valuation Leaf (each _ (or_introl eq_refl)) params typed); [repeat constructor; exact yes|].
      intros [e (t & <- & [mine here]%leaving_spec)%in_map_iff can]%any_true. apply enabled_true in can. destruct can as [values can].
      pose (next := State (destination t) (after (assignments W t st (bind (choices t) values Leaf)) st)).
      assert (F : fires W t (bind (choices t) values Leaf) st next) by (repeat split; exact can).
      destruct (proj1 (proj2 foot)) as [g _ formed]. apply (proj2 (formed t (sub t mine)) _ _ _ typed F).
      intros typed'. apply (stops next). refine (conj typed (conj typed' _)). eauto.
    - intros next (_ & typed' & t & values & mine & here & F) no.
      apply (follows_valuation (bind (choices t) values Leaf)
               (each _ (or_intror (in_map _ _ t (proj2 (leaving_spec _ _ _) (conj mine here))))) params typed).
      + constructor; [|exact (taking_true _ _ _ _ _ _ F)]. revert yes. apply rename_alike.
        intros s []; try apply zero_stands; apply var_stands; reflexivity.
      + intros inside. apply no, (union_inside _ _ typed'). rewrite (proj1 F). revert inside.
        apply rename_alike, (moved_stands _ _ _ _ (sub t mine) typed F).
  Qed.

  Definition values_of (args : list expr) : list value := map (fun e => value_in W (arguments ps) e) args.

  Definition arguments_fit (needed : list positive) (args : list expr) : Prop :=
    forallb (is_value (decided (terms S))) (only_parameters args) = true /\ bounded needed (values_of args).

  Lemma only_parameters_values st args : map (value_in W (valuation ps st Leaf)) (only_parameters args) = values_of args.
  Proof.
    unfold only_parameters. rewrite map_map. apply map_ext. intros e. apply alike_value, rename_alike.
    intros s []; try apply zero_stands. apply var_stands. reflexivity.
  Qed.

  Theorem arguments_checked {L needed own args} : proved_from S (argument_sequents S L needed own args) 0 ->
    covers (states L) [fun _ => arguments_fit needed args].
  Proof.
    intros [[values others]%andb_prop each]%(provided_follow ground) st [typed [row member yes]] no.
    apply (follows_valuation Leaf (each _ (in_map _ _ _ member)) params typed); [repeat constructor; exact yes|].
    intros H%all_true. apply no. left. split; [exact values|]. apply bounded_each. intros n listed.
    rewrite <- (only_parameters_values st). unfold argument.
    change (integer 0) with (value_in W (valuation ps st Leaf) (num 0)). rewrite item_map.
    apply (proj1 (forallb_forall _ _) others), orb_prop in listed. destruct listed as [[m [mine <-%Peqb_true_eq]]%existsb_exists|none].
    - rewrite Forall_map, Forall_forall in H. exact (H n mine).
    - destruct (item _ _ n) as [| |[[]| |]|]; discriminate.
  Qed.

  Theorem use_checked {needed P Q} args : established W D needed P Q -> arguments_fit needed args ->
    holds (step M) (states (applied args P)) (states (applied args Q)).
  Proof.
    intros H [values typed].
    assert (same : forall R st, states (applied args R) st <-> states_of W D (values_of args) R st).
    { intros R st. apply and_iff_compat_l. cbn [applied rows region_of].
      set (free := fun (s : sort) (x : name) => _).
      assert (E : forall row, satisfying W ps (rename free row) st <-> satisfying W (values_of args) row st).
      { intros row. apply rename_alike. intros s []; try (apply var_stands; reflexivity).
        simpl. rewrite <- (only_parameters_values st). exact (item_stands W _ _ s _ _ (explains_decides (proj1 ground)) values). }
      split.
      - intros [e ([n row] & [= -> <-] & member)%in_map_iff yes]. exists row; [exact member|apply E, yes].
      - intros [row member yes]. eexists; [exact (in_map _ _ _ member)|apply E, yes]. }
    apply (holds_consequence (H _ typed)); intros st yes no; apply no; left; apply same, yes.
  Qed.

  Theorem claim_checked {machine left right L R} : M = machine -> established W D (nats S) L R ->
    proved_from S (link_sequents D left right L R) 0 -> holds (step machine) (starting W machine ps left) (satisfying W ps right).
  Proof.
    intros <- proof H. pose proof (proved_follow ground H) as each. apply (holds_consequence (proof ps params)).
    - intros st [typed yes] no.
      apply (follows_valuation Leaf (each _ (or_introl eq_refl)) params typed); [repeat (apply Forall_cons || apply Forall_nil); [apply typed..|exact yes]|].
      intros [e ([n row] & <- & member)%in_map_iff inside]%any_true. destruct inside as [here inside]. simpl in here. subst n.
      apply no. left. split; [exact typed|exists row; assumption].
    - intros st [typed [row member yes]] no.
      apply (follows_valuation Leaf (each _ (or_intror (or_introl eq_refl))) params typed); [|intros inside; apply no; left; exact inside].
      repeat (apply Forall_cons || apply Forall_nil); [apply typed..|].
      apply any_true. eexists; [exact (in_map _ _ _ member)|]. split; [reflexivity|exact yes].
  Qed.

  Theorem claim_valid {machine l right} : is_value (decided (terms S)) right = true ->
    holds (step machine) l (satisfying W ps right) -> valid (step machine) l (satisfying W ps right).
  Proof.
    intros value H. apply (holds_valid H). intros st. unfold satisfying, is_true_in.
    destruct (proj1 (value_coherent W _ (explains_decides (proj1 ground)) (valuation ps st Leaf) _ value)) as [yes no].
    destruct (test _); [auto|right; intros [=]%yes].
  Qed.
End Soundness.

(** No edge leaves [goal] or a node in [avoided], and they differ. *)
Definition are_sinks (sc : scope) (goal : Z) (avoided : list Z) : bool :=
  forallb (fun n => if leaving sc n then true else false) (goal :: avoided) && forallb (fun n => negb (n =? goal)) avoided.

Theorem claim_safe {W D machine l} goal avoided : realise W D = machine -> are_sinks (whole D) goal avoided = true ->
  holds (step machine) l (fun st => node st = goal) ->
  forall st last, l st -> reaches (step machine) st last -> ~ In (node last) avoided.
Proof.
  intros <- [sinks others]%andb_prop H st last start run bad. rewrite forallb_forall in sinks, others.
  assert (stops : forall st, In (node st) (goal :: avoided) -> final (step (realise W D)) st).
  { intros s member%sinks. apply sink_final. destruct (leaving _ _); easy. }
  apply (holds_safe H (fun s E => stops s (or_introl (eq_sym E))) st last start run (stops _ (or_intror bad))).
  apply Z.eqb_neq, negb_true_iff, others, bad.
Qed.
