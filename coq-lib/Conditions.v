(** * Side conditions and claims, from checked sequents

    Each kind of condition computes its list of sequents, node by node and edge by edge.
    Once plans have proved the list, the condition holds. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Judgements RL.Tries RL.Expressions RL.Plans RL.Reified.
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

Definition map_rows (f : Z -> expr -> expr) (R : region) : region :=
  region_of (map (fun row => (fst row, f (fst row) (snd row))) (rows R)).

Definition union_at (targets : list region) (n : Z) : expr := any (map (fun R => row_at R n) targets).

Definition cover_sequents (L : region) (targets : list region) : list sequent :=
  map (fun row => Sequent [snd row] (union_at targets (fst row))) (rows L).

Definition unchosen (s : sort) (x : name) : expr := match x with Chosen _ => zero s | _ => Var s x end.

(** What the names stand for after the move. *)
Definition moved (t : transition) : sort -> name -> expr :=
  let assigned := by_slot (updates t) in
  fun s x =>
    match x with
    | Here => cast s (num (destination t))
    | Stored x => holding (sort_of_slot x) (taken (outcome (assigned x) x)) s
    | _ => unchosen s x
    end.

Definition successor_sequents (ts : list transition) (row : expr) (targets : list region) : list sequent :=
  let start := rename unchosen row in
  map (fun t => Sequent [start; taken (condition t)] (rename (moved t) (union_at targets (destination t)))) ts.

Definition advance_sequents (sc : scope) (L : region) (targets : list region) : list sequent :=
  flat_map (fun row =>
    let ts := leaving sc (fst row) in
    Sequent [snd row] (any (map enabled ts)) :: successor_sequents ts (snd row) targets) (rows L).

(** ** Earlier theorems at arguments *)

Definition only_parameters (args : list expr) : list expr :=
  map (rename (fun s x => match x with Param _ => Var s x | _ => zero s end)) args.

Definition applied (args : list expr) : region -> region :=
  let args := only_parameters args in
  map_rows (fun _ => rename (fun s x => match x with Param n => cast s (item (num 0) args n) | Ghost _ => zero s | _ => Var s x end)).

(** [own] are the limits of the theorem's parameters. *)
Definition argument_sequents (S : setting) (L : region) (own : list (positive * expr)) (args : list expr) : list sequent :=
  let args := only_parameters args in
  let fit := all (map (fun p => limit_at (fun s => cast s (item (num 0) args (fst p))) (snd p)) own) in
  provided (forallb (is_value (decided (terms S))) args) (map (fun row => Sequent [snd row] fit) (rows L)).

(** ** Claims *)

Definition as_formula (R : region) : expr :=
  any (map (fun row => op2 And (op2 Equal (Var Integer Here) (num (fst row))) (snd row)) (rows R)).

Definition link (D : reified) (a b : expr) : sequent :=
  Sequent [op2 AtMost (num 0) (Var Integer Here); op2 Less (Var Integer Here) (num (size D)); a] b.

Definition link_sequents (D : reified) (left right : expr) (L R : region) : list sequent :=
  [link D left (as_formula L); link D (as_formula R) right].

Definition satisfying W (F : frame) cs (e : expr) (st : F) : Prop := is_true_in W (at_state cs st Leaf) e.
Definition starting W (F : frame) cs (e : expr) (st : F) : Prop := legal F st /\ satisfying W F cs e st.

Definition states_of W (F : frame) cs (R : region) : predicate F :=
  fun st => legal F st /\ exists2 row, In (node_of st, row) (rows R) & satisfying W F cs row st.

Lemma states_of_map W F cs f R st : states_of W F cs (map_rows f R) st <->
  legal F st /\ exists2 row, In (node_of st, row) (rows R) & satisfying W F cs (f (node_of st) row) st.
Proof.
  apply and_iff_compat_l. split.
  - intros [e ([n row] & [= -> <-] & member)%in_map_iff yes]. eauto.
  - intros [row member yes]. eexists; [exact (in_map _ _ _ member)|exact yes].
Qed.

(** All that the side conditions of one proof rest on, for parameters within their limits. *)
Definition foundation W D F S parameters : Prop :=
  grounded W S /\ well_formed W D F /\ limits S = limits_of (limited D) parameters.

Definition footing W D F S parameters cs : Prop := foundation W D F S parameters /\ bounded W parameters cs.

(** What one proof hands to later ones: a judgement, such as [holds], of two regions. *)
Definition established W (F : frame) (J : predicate F -> predicate F -> Prop) parameters (L R : region) : Prop :=
  forall ps, bounded W parameters (arguments ps) -> J (states_of W F (arguments ps) L) (states_of W F (arguments ps) R).

Section Soundness.
  Context {W : interpretation} {D : reified} {F : frame} {S : setting} {parameters : list (positive * expr)}.
  Context {cs : name -> value} (foot : footing W D F S parameters cs).
  Notation states := (states_of W F cs).
  Let ground := proj1 (proj1 foot).
  Let formed := proj1 (proj2 (proj1 foot)).
  Let laws := proj1 formed.

  Lemma proved_at {qs q} {st : F} l : proved_from S qs 0 -> In q qs -> legal F st ->
    Forall (is_true_in W (at_state cs st l)) (given q) -> ~ ~ is_true_in W (at_state cs st l) (goal q).
  Proof.
    intros H member%(proved_follow ground H). rewrite (proj2 (proj2 (proj1 foot))) in member.
    exact (follows_valuation W D F l laws member (proj2 foot)).
  Qed.

  Lemma provided_at {b qs} {st : F} : legal F st -> proved_from S (provided b qs) 0 -> b = true /\ proved_from S qs 0.
  Proof. exact (provided_in W D F laws ground (proj2 (proj2 (proj1 foot))) (proj2 foot)). Qed.

  Lemma union_inside targets st : legal F st -> satisfying W F cs (union_at targets (node_of st)) st -> any_of (map states targets) st.
  Proof.
    intros typed [e (R & <- & member)%in_map_iff H]%any_true.
    induction targets as [|T targets IH]; [destruct member|]. destruct member as [->|member]; [left|right; auto].
    split; [exact typed|]. destruct (row_listed R (node_of st)) as [E|listed]; [rewrite E in H; destruct H|eauto].
  Qed.

  Theorem covers_checked {L targets} : proved_from S (cover_sequents L targets) 0 -> covers (states L) (map states targets).
  Proof.
    intros H st [typed [row member yes]] no.
    apply (proved_at Leaf H (in_map _ _ _ member) typed); [repeat constructor; exact yes|].
    intros inside. exact (no (union_inside _ _ typed inside)).
  Qed.

  Lemma moved_stands t l st next : In t (transitions D) -> legal F st -> fires W F t l st next ->
    forall s x, stands_for W (at_state cs st l) (moved t s x) s (at_state cs next Leaf x).
  Proof.
    intros member typed (there & _ & new) s x. destruct (proj2 formed) as [g known order].
    destruct x as [|x| | | | |]; [| | |apply zero_stands|..]; [simpl|simpl|exact (fun _ => alike_refl _)..].
    - rewrite there. exact (cast_stands W _ (explains_decides known) _ s (num _) eq_refl).
    - rewrite new. apply (taken_stands W _ _ _ _ _ _ _ known), (order st t typed member).
  Qed.

  Lemma successors_checked {qs sc row targets st} : incl (inside sc) (transitions D) -> proved_from S qs 0 ->
    incl (successor_sequents (leaving sc (node_of st)) row targets) qs -> satisfying W F cs row st ->
    forall next, moves W F (inside sc) st next -> ~ ~ any_of (map states targets) next.
  Proof.
    intros sub H listed yes next (typed & typed' & t & values & mine & here & G) no.
    apply (proved_at (bind (choices t) values Leaf) H (listed _ (in_map _ _ t (proj2 (leaving_spec _ _ _) (conj mine here)))) typed).
    - constructor; [|apply taken_true, G]. revert yes. apply rename_alike.
      intros s []; [| | |apply zero_stands|..]; exact (fun _ => alike_refl _).
    - intros inside. apply no, (union_inside _ _ typed'). rewrite (proj1 G). revert inside.
      apply rename_alike, (moved_stands _ _ _ _ (sub t mine) typed G).
  Qed.

  Theorem advances_checked {sc L targets} : faithful W D F sc -> proved_from S (advance_sequents sc L targets) 0 ->
    advances (relation F) (states L) (map states targets).
  Proof.
    intros [sub component] H. apply (advances_component component). intros st [typed [row member yes]].
    eassert (listed : forall q, _ -> In q (advance_sequents sc L targets))
      by exact (fun q inside => proj2 (in_flat_map _ _ _) (ex_intro _ _ (conj member inside))).
    split; [|exact (successors_checked sub H (fun q inside => listed q (or_intror inside)) yes)].
    intros stops. apply (proved_at Leaf H (listed _ (or_introl eq_refl)) typed); [repeat constructor; exact yes|].
    intros [e (t & <- & leaves)%in_map_iff can]%any_true. exact (enabled_moves W D F cs sc t st formed sub typed leaves can stops).
  Qed.

  Definition values_of (args : list expr) : list value :=
    map (value_in W (fun x => match x with Param _ => cs x | _ => integer 0 end)) args.

  Definition arguments_fit (own : list (positive * expr)) (args : list expr) : Prop :=
    forallb (is_value (decided (terms S))) (only_parameters args) = true /\ bounded W own (arguments (values_of args)).

  Lemma argument_stands (st : F) args n s : forallb (is_value (decided (terms S))) (only_parameters args) = true ->
    stands_for W (at_state cs st Leaf) (cast s (item (num 0) (only_parameters args) n)) s (argument (values_of args) n).
  Proof.
    replace (values_of args) with (map (value_in W (at_state cs st Leaf)) (only_parameters args));
      [apply item_stands, explains_decides, ground|].
    unfold only_parameters. rewrite map_map. apply map_ext. intros e. apply alike_value, rename_alike.
    intros t []; [| |exact (fun _ => alike_refl _)|..]; apply zero_stands.
  Qed.

  Theorem arguments_checked {L own args} : proved_from S (argument_sequents S L own args) 0 ->
    covers (states L) [fun _ => arguments_fit own args].
  Proof.
    intros H st [typed [row member yes]] no. destruct (provided_at typed H) as [values each].
    apply (proved_at Leaf each (in_map _ _ _ member) typed); [repeat constructor; exact yes|].
    intros fit%all_true. apply no. left. split; [exact values|]. apply bounded_each. intros p listed.
    rewrite Forall_map, Forall_forall in fit. generalize (fit p listed). apply limit_at_true. intros s. apply argument_stands, values.
  Qed.

  (** [needed] are the limits of the parameters of the theorem's whole group. *)
  Theorem use_checked {J needed own P Q} args : extensional J -> established W F J needed P Q ->
    (bounded W own (arguments (values_of args)) -> bounded W needed (arguments (values_of args))) ->
    arguments_fit own args -> J (states (applied args P)) (states (applied args Q)).
  Proof.
    intros respects H others [values typed].
    assert (same : forall R st, states (applied args R) st <-> states_of W F (arguments (values_of args)) R st).
    { intros R st. unfold applied. rewrite states_of_map. apply and_iff_compat_l. set (free := fun (s : sort) (x : name) => _).
      assert (E : forall row, satisfying W F cs (rename free row) st <-> satisfying W F (arguments (values_of args)) row st).
      { intros row. apply rename_alike. intros s []; [| |apply argument_stands, values| |apply zero_stands|..]; exact (fun _ => alike_refl _). }
      split; intros [row member yes]; exists row; auto; apply E, yes. }
    exact (respects _ _ _ _ (H _ (others typed)) (same P) (same Q)).
  Qed.

  Lemma link_checked {qs a b} st : proved_from S qs 0 -> In (link D a b) qs -> starting W F cs a st -> ~ ~ satisfying W F cs b st.
  Proof.
    intros H member [typed yes]. apply (proved_at Leaf H member typed).
    repeat (apply Forall_cons || apply Forall_nil); [apply (legal_lawful _ _ _ laws st typed)..|exact yes].
  Qed.

  Lemma states_formula R st : states R st <-> starting W F cs (as_formula R) st.
  Proof.
    apply and_iff_compat_l. split.
    - intros [row member yes]. apply any_true. eexists; [exact (in_map _ _ _ member)|]. split; [reflexivity|exact yes].
    - intros [e ([n row] & <- & member)%in_map_iff inside]%any_true. destruct inside as [here inside]. simpl in here. subst n. eauto.
  Qed.

  Lemma left_checked {qs left L} : proved_from S qs 0 -> In (link D left (as_formula L)) qs -> covers (starting W F cs left) [states L].
  Proof.
    intros H member st start no. apply (link_checked st H member start).
    intros yes. apply no. left. apply states_formula. exact (conj (proj1 start) yes).
  Qed.

  Lemma right_checked {qs right R} : proved_from S qs 0 -> In (link D (as_formula R) right) qs -> covers (states R) [satisfying W F cs right].
  Proof. intros H member st inside%states_formula no. apply (link_checked st H member inside). intros yes. apply no. left. exact yes. Qed.

  (** From a judgement of regions to the same of the claim's own formulas. *)
  Theorem claim_checked {J : predicate F -> predicate F -> Prop} {left right L R} :
    (forall l r p q, J p q -> covers l [p] -> covers q [r] -> J l r) -> J (states L) (states R) ->
    proved_from S (link_sequents D left right L R) 0 -> J (starting W F cs left) (satisfying W F cs right).
  Proof.
    intros consequence proof H.
    exact (consequence _ _ _ _ proof (left_checked H (or_introl eq_refl)) (right_checked H (or_intror (or_introl eq_refl)))).
  Qed.

  Lemma value_decided {e} : is_value (decided (terms S)) e = true -> forall st, satisfying W F cs e st \/ ~ satisfying W F cs e st.
  Proof.
    intros value st. unfold satisfying, is_true_in.
    destruct (proj1 (value_coherent W _ (explains_decides (proj1 ground)) (at_state cs st Leaf) _ value)) as [yes no].
    destruct (test _); [auto|right; intros [=]%yes].
  Qed.
End Soundness.

(** No edge leaves [goal] or a node in [avoided], and they differ. *)
Definition are_sinks (sc : scope) (goal : Z) (avoided : list Z) : bool :=
  forallb (fun n => if leaving sc n then true else false) (goal :: avoided) && forallb (fun n => negb (n =? goal)) avoided.

(** [safe] is what [holds_safe] of [Rules.v] gives. *)
Theorem claim_safe {W D F} {l : predicate (carrier F)} goal avoided : well_formed W D F -> are_sinks (whole D) goal avoided = true ->
  forall safe : (forall st : F, node_of st = goal -> final (relation F) st) ->
    forall st last, l st -> reaches (relation F) st last -> final (relation F) last -> ~ ~ node_of last = goal,
  forall st last, l st -> reaches (relation F) st last -> ~ In (node_of last) avoided.
Proof.
  intros [laws _] [sinks others]%andb_prop safe st last start run bad.
  assert (stops : forall st : F, In (node_of st) (goal :: avoided) -> final (relation F) st).
  { intros s member%(proj1 (forallb_forall _ _) sinks). apply (disabled_final W D F (arguments []) s laws).
    destruct (leaving _ _); [intros t []|discriminate member]. }
  apply (safe (fun s E => stops s (or_introl (eq_sym E))) st last start run (stops _ (or_intror bad))).
  apply Z.eqb_neq, negb_true_iff, (proj1 (forallb_forall _ _) others), bad.
Qed.
