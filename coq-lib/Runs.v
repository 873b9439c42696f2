(** * Checking a run that refutes a claim

    The run is followed on states whose values are literals. What must be true along it is
    evaluated, or, where it cannot be or that is too costly, proved by a plan. *)

From Coq Require Import Bool.
Require Import RL.Certificates RL.Rules.
Local Open Scope Z_scope.

(** The edge's place among those that leave the node, its choices, and the values that it assigns.
    Integers and Booleans that are left out are computed. *)
Record stride := Stride { edge_taken : positive; picks : list expr; results : list expr }.

Definition strides (data : bytes) : list stride :=
  flat_map (fun record => match record with
                          | [k; picks; results] => [Stride (count k) (map expr_of (items picks)) (map expr_of (items results))]
                          | _ => []
                          end) (records data).

(** The values of the parameters, the first node, the first values of the variables, and the moves. *)
Record run := Run { actuals : list expr; start : Z; initials : list expr; steps : list stride }.

Definition edge_at (sc : scope) (n : Z) (k : positive) : option transition := nth_error (leaving sc n) (Nat.pred (Pos.to_nat k)).

Definition all_disabled (sc : scope) (n : Z) : list expr := map (fun t => op1 Not (enabled t)) (leaving sc n).

Fixpoint initial (slots : list slot) (values : list expr) : trie expr :=
  match slots with [] => Leaf | x :: rest => insert (slot_key x) (hd (num 0) values) (initial rest (tl values)) end.

Section Runs.
  Context (W : interpretation) (D : reified) (S : setting).

  (** A literal is left as it is. *)
  Definition fixed (e : expr) : expr :=
    let e := rename (fun s _ => zero s) e in if is_value (decided (terms S)) e then e else num 0.

  Definition worth (e : expr) : value := value_in W (arguments []) (fixed e).

  Definition recall (memory : trie expr) (x : slot) : expr :=
    match lookup (slot_key x) memory with Some e => e | None => num 0 end.

  Definition actual (ps : list expr) (n : positive) (s : sort) : expr := cast s (fixed (item (num 0) ps n)).
  Definition remembered (memory : trie expr) (x : slot) : sort -> expr := holding (sort_of_slot x) (fixed (recall memory x)).

  Definition freeze (ps : list expr) (n : Z) (memory : trie expr) : expr -> expr :=
    rename (fun s x => match x with
                       | Here => cast s (num n)
                       | Stored x => remembered memory x s
                       | Param k => actual ps k s
                       | _ => zero s
                       end).

  Definition evaluated (s : sort) (e : expr) : expr :=
    let m := denote W (arguments []) Leaf e in match s with Boolean => if test m then top else bottom | _ => num (int m) end.

  Fixpoint carry_out (frozen : expr -> expr) (us : list (slot * expr)) (given : list expr) (memory : trie expr) :=
    match us with
    | [] => (memory, [])
    | (x, e) :: rest =>
        let e := frozen e in
        let v := match given with v :: _ => v | [] => evaluated (sort_of_slot x) e end in
        let (memory, equations) := carry_out frozen rest (tl given) memory in
        (insert (slot_key x) v memory, same (sort_of_slot x) e (fixed v) :: equations)
    end.

  (** Every state avoids [right], and the last satisfies the [ending] of its node. *)
  Context (parameters : list (positive * expr)) (left right : expr) (ending : Z -> list expr).

  Fixpoint run_checks (sc : scope) (ps : list expr) (steps : list stride) (n : Z) (memory : trie expr) : list expr :=
    freeze ps n memory (op1 Not right) ::
    match steps with
    | [] => map (freeze ps n memory) (ending n)
    | s :: rest =>
        match edge_at sc n (edge_taken s) with
        | Some t =>
            let frozen e := at_values (choices t) (map fixed (picks s)) (freeze [] n memory e) in
            let (memory, equations) := carry_out frozen (updates t) (results s) memory in
            all (frozen (condition t) :: equations) :: run_checks sc ps rest (destination t) memory
        | None => [bottom]
        end
    end.

  Definition start_limits (ps : list expr) (memory : trie expr) : list expr :=
    let own := slot_limits (limited D) in
    map (fun p => limit_at (actual ps (fst p)) (snd p)) parameters ++
    flat_map (fun x => map (limit_at (remembered memory x)) (own x)) (declared D).

  (** An empty plan asks for evaluation. *)
  Definition passes (e : expr) (p : plan) : bool :=
    match p with
    | [] => if is_value (decided (terms S)) e then test (denote W (arguments []) Leaf e) else false
    | _ => proves (Setting (terms S) (facts S) unlimited) (Sequent [] e) p
    end.

  Fixpoint first_failed (checks : list expr) (plans : list plan) (place : N) : option N :=
    match checks with
    | [] => None
    | e :: rest => if passes e (hd [] plans) then first_failed rest (tl plans) (N.succ place) else Some place
    end.

  Definition run_refused (r : run) (plans : list plan) : option N :=
    let memory := initial (declared D) (initials r) in
    let known := index slot_key (declared D) in
    if (0 <=? start r) && (start r <? size D) && forallb (fun u => if bucket (slot_key (fst u)) known then false else true) (limited D)
    then first_failed (all (start_limits (actuals r) memory) :: freeze (actuals r) (start r) memory left ::
                       run_checks (whole D) (actuals r) (steps r) (start r) memory) plans 0
    else Some 0%N.

  Context {F : frame} (ground : grounded W S) (formed : well_formed W D F).
  Let decides := explains_decides (proj1 ground).
  Notation true_alone := (is_true_in W (arguments [])).

  Definition content_of (memory : trie expr) (x : slot) : value := coerce (sort_of_slot x) (worth (recall memory x)).

  Definition mirrors (n : Z) (memory : trie expr) (st : F) : Prop :=
    legal F st /\ node_of st = n /\ forall x, value_at st x = content_of memory x.

  Lemma checks_pass checks : forall plans place, first_failed checks plans place = None -> Forall (fun e => ~ ~ true_alone e) checks.
  Proof.
    induction checks as [|e checks IH]; intros plans place H; [constructor|]. simpl in H.
    destruct (passes e (hd [] plans)) eqn:P; [|discriminate]. constructor; [|eauto]. unfold passes in P. destruct (hd [] plans).
    - destruct (is_value _ _) eqn:V; [|discriminate]. intros no. apply no, (value_coherent W _ decides _ _ V), P.
    - apply (proves_sound (S := Setting (terms S) (facts S) unlimited) ground _ _ P); [intros []; exact I|reflexivity|constructor].
  Qed.

  Lemma fixed_value e : is_value (decided (terms S)) (fixed e) = true.
  Proof. unfold fixed. destruct (is_value _ (rename _ e)) eqn:E; [exact E|reflexivity]. Qed.

  Lemma actual_stands rho ps n s : stands_for W rho (actual ps n s) s (argument (map worth ps) n).
  Proof.
    unfold argument. change (integer 0) with (worth (num 0)). rewrite item_map. unfold actual. generalize (item (num 0) ps n). intros e.
    replace (worth e) with (value_in W rho (fixed e)); [apply (cast_stands W _ decides), fixed_value|].
    unfold worth, fixed, value_in. destruct (is_value _ _); [|reflexivity].
    rewrite !(alike_value _ _ (rename_alike W _ (fun _ => integer 0) _ e Leaf (fun s _ => zero_stands W _ s))). reflexivity.
  Qed.

  Lemma remembered_stands memory x s : stands_for W (arguments []) (remembered memory x s) s (content_of memory x).
  Proof. apply (holding_stands W _ _ _ _ (proj1 ground)), fixed_value. Qed.

  Lemma freeze_alike {n memory st} ps l e : mirrors n memory st ->
    alike (denote W (arguments []) l (freeze ps n memory e)) (denote W (at_state (arguments (map worth ps)) st Leaf) l e).
  Proof.
    intros (_ & <- & same). apply rename_alike. intros s []; try apply zero_stands.
    - exact (cast_stands W _ decides _ s (num _) eq_refl).
    - simpl. rewrite same. apply remembered_stands.
    - apply actual_stands.
  Qed.

  Lemma initial_lawful ps n values : 0 <= n < size D ->
    forallb (fun u => if bucket (slot_key (fst u)) (index slot_key (declared D)) then false else true) (limited D) = true ->
    Forall true_alone (start_limits ps (initial (declared D) values)) ->
    bounded W parameters (arguments (map worth ps)) /\ lawful W D n (content_of (initial (declared D) values)).
  Proof.
    intros range known [own H]%Forall_app. rewrite Forall_map, Forall_forall in own. rewrite Forall_flat_map, Forall_forall in H. split.
    { apply bounded_each. intros p member%own. revert member. apply limit_at_true. intros s. apply actual_stands. }
    split; [exact range|]. intros x.
    assert (absent : ~ In x (declared D) -> content_of (initial (declared D) values) x = integer 0).
    { intros unknown. unfold content_of. replace (recall _ x) with (num 0); [destruct x as [[]|]; reflexivity|].
      clear - unknown. revert values. induction (declared D) as [|y slots IH]; intros values; [reflexivity|].
      unfold recall. cbn [initial]. rewrite lookup_insert. simpl in unknown.
      destruct (Pos.eqb_spec (slot_key x) (slot_key y)) as [->%slot_key_injective|_]; [tauto|apply IH; tauto]. }
    split; [apply coerce_twice|split; [|exact absent]].
    pose proof (fun y => in_bucket slot_key (slot_key x) (declared D) y) as listed.
    destruct (bucket (slot_key x) (index slot_key (declared D))) as [|y rest] eqn:B.
    - rewrite absent by (intros member; exact (proj2 (listed x) (conj member eq_refl))).
      unfold slot_limits. destruct (by_slot (limited D) x) as [|e others] eqn:E; [destruct x as [[]|]; repeat constructor; discriminate|].
      rewrite forallb_forall in known. specialize (known (x, e)). simpl in known. rewrite B in known.
      discriminate known. apply in_by_slot. rewrite E. left. reflexivity.
    - destruct (proj1 (listed y) (or_introl eq_refl)) as [member%H <-%slot_key_injective]. revert member. rewrite Forall_map.
      apply Forall_impl. intros limit. apply limit_at_true. intros s. apply remembered_stands.
  Qed.

  Lemma carried_out {n memory st} t l frozen given : mirrors n memory st -> In t (transitions D) ->
    (forall e, alike (denote W (arguments []) Leaf (frozen e)) (on_edge W (node_of st) (value_at st) l e)) ->
    let (memory', equations) := carry_out frozen (updates t) given memory in
    Forall true_alone equations -> forall x, outcomes W (node_of st) (value_at st) l t x = content_of memory' x.
  Proof.
    intros (typed & _ & same) member alike. destruct (carry_out _ _ _ _) as [memory' equations] eqn:A. intros H x.
    assert (agrees : coherent (on_edge W (node_of st) (value_at st) l (outcome (by_slot (updates t) x) x))).
    { destruct (proj2 formed) as [g known order]. unfold coherent.
      destruct (taken_alike W (arguments []) (node_of st) (value_at st) l Leaf (outcome (by_slot (updates t) x) x)) as (_ & <- & <- & _).
      apply (value_coherent W _ (explains_decides known)), (order st t typed member). }
    unfold outcomes. revert given memory' equations A H agrees.
    induction (updates t) as [|[y e] rest IH]; intros given memory' equations A H.
    { injection A as <- _. intros _. change (coerce (sort_of_slot x) (coerce (sort_of_slot x) (value_at st x)) = content_of memory x).
      rewrite same. unfold content_of. rewrite !coerce_twice. reflexivity. }
    cbn [carry_out] in A. destruct (carry_out frozen rest (tl given) memory) as [inner others] eqn:B. injection A as <- <-.
    unfold content_of, recall. rewrite by_slot_cons, lookup_insert.
    destruct (Pos.eqb_spec (slot_key x) (slot_key y)) as [<-%slot_key_injective|_]; [|exact (IH _ _ _ B (Forall_inv_tail H))].
    apply Forall_inv in H. revert H. generalize (match given with v :: _ => v | [] => evaluated (sort_of_slot x) (frozen e) end).
    intros v H. cbn [outcome hd]. unfold coherent. rewrite <- (alike_value _ _ (alike e)). destruct (alike e) as (_ & <- & <- & _).
    intros agrees. exact (same_coherent W _ _ _ _ agrees (proj1 (value_coherent W _ decides _ _ (fixed_value v))) H).
  Qed.

  Definition ends_well cs (last : F) : Prop := legal F last /\ Forall (fun e => ~ ~ satisfying W F cs e last) (ending (node_of last)).

  Lemma run_avoids ps steps : forall n memory st, mirrors n memory st ->
    Forall (fun e => ~ ~ true_alone e) (run_checks (whole D) ps steps n memory) -> let cs := arguments (map worth ps) in
    ~ ~ exists2 last, avoids (relation F) (satisfying W F cs right) st last & ends_well cs last.
  Proof.
    induction steps as [|s steps IH]; intros n memory st mirror H cs no; cbn [run_checks] in H;
      apply Forall_cons_iff in H; destruct H as [miss H]; apply miss; clear miss;
      intros miss%(alike_prop (freeze_alike ps Leaf _ mirror)); pose proof mirror as (typed & here & _).
    - apply no. exists st; [exact (avoids_refl _ (satisfying W F cs right) _ miss)|]. split; [exact typed|]. rewrite here. revert H. rewrite Forall_map.
      apply Forall_impl. intros e. unfold is_true_in. rewrite (alike_prop (freeze_alike ps Leaf e mirror)). auto.
    - destruct (edge_at _ _ _) as [t|] eqn:E; [|exact (Forall_inv H (fun no => no))].
      apply nth_error_In, leaving_spec in E. destruct E as [member leaves].
      pose (l := bind (choices t) (map (value_in W (arguments [])) (map fixed (picks s))) Leaf).
      pose (frozen e := at_values (choices t) (map fixed (picks s)) (freeze [] n memory e)).
      assert (alike : forall e, alike (denote W (arguments []) Leaf (frozen e)) (on_edge W (node_of st) (value_at st) l e)).
      { intros e. refine (alike_trans _ _ _ (at_values_alike ground _ _ _ _ _) (freeze_alike [] l e mirror)).
        apply forallb_forall. intros ? (v & <- & _)%in_map_iff. apply fixed_value. }
      pose proof (carried_out t l frozen (results s) mirror member alike) as new. unfold frozen in new.
      destruct (carry_out _ _ _ _) as [memory' equations].
      apply (Forall_inv H). intros [can%(alike_prop (alike _)) equal]%all_true%Forall_cons_iff.
      apply (can_fire W D F t l st formed member typed can). intros [typed' G].
      refine (IH _ memory' _ (conj typed' (conj (proj1 G) _)) (Forall_inv_tail H) _).
      + intros x. rewrite (proj2 (proj2 G)). apply new, equal.
      + intros [last rest well]. apply no. exists last; [|exact well]. refine (avoids_step _ (satisfying W F cs right) _ _ _ miss _ rest).
        apply (proj1 formed). refine (conj typed (conj typed' _)). rewrite <- here in leaves. eauto.
  Qed.

  Theorem run_followed {r plans} : run_refused r plans = None -> let ps := map worth (actuals r) in
    ~ (bounded W parameters (arguments ps) -> forall first last, starting W F (arguments ps) left first ->
       avoids (relation F) (satisfying W F (arguments ps) right) first last -> ~ ends_well (arguments ps) last).
  Proof.
    unfold run_refused. destruct (_ && _) eqn:R; [|discriminate]. apply andb_prop in R. destruct R as [[low%Z.leb_le high%Z.ltb_lt]%andb_prop known].
    intros [limits [begins rest]%Forall_cons_iff]%checks_pass%Forall_cons_iff claim. apply limits.
    intros [bounds mirror%(lawful_legal W D F (proj1 formed))]%all_true%(initial_lawful _ _ _ (conj low high) known).
    apply begins. intros yes%(alike_prop (freeze_alike _ Leaf _ mirror)). apply (run_avoids _ _ _ _ _ mirror rest).
    intros [last run well]. exact (claim bounds _ last (conj (proj1 mirror) yes) run well).
  Qed.
End Runs.

Arguments run_followed {W D S parameters left right ending F} ground formed {r plans}.

Lemma ends_final {W D F cs last} : well_formed W D F -> ends_well W (all_disabled (whole D)) cs last -> final (relation F) last.
Proof.
  intros [laws _] [_ H]. unfold all_disabled in H. rewrite Forall_map, Forall_forall in H.
  apply (disabled_final W D F cs last laws). intros t member can. exact (H t member (fun no => no can)).
Qed.

Theorem valid_refuted {W D F S parameters left right r plans} : grounded W S -> well_formed W D F ->
  run_refused W D S parameters left right (all_disabled (whole D)) r plans = None ->
  ~ forall ps, bounded W parameters (arguments ps) ->
    valid_classically (relation F) (starting W F (arguments ps) left) (satisfying W F (arguments ps) right).
Proof.
  intros ground formed H claim. apply (run_followed ground formed H). intros bounds first last start run stops%(ends_final formed).
  refine (escapes_not_valid_classically (surely start) _ (claim _ bounds)). clear - run stops.
  induction run; eauto using escapes_final, escapes_step.
Qed.

Lemma valid_weakly {state} {step : state -> state -> Prop} {l r} : valid step l r -> valid_classically step l r.
Proof. intros claim tau run start no. exact (no (claim tau run start)). Qed.
