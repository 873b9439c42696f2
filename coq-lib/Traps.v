(** * Refutations of [always] and [eventually]

    A trap is a region in which a run can stay for ever. Each of its rows lists ways on, and the
    endless path is computed by taking the first that is open. *)

From Coq Require Import Bool.
Require Import RL.Certificates RL.Runs.
Require Export RL.TemporalRules.
Local Open Scope Z_scope.

Theorem always_refuted {W D F S parameters left p r plans} : grounded W S -> well_formed W D F ->
  run_refused W D S parameters left bottom (fun _ => [op1 Not p]) r plans = None ->
  ~ forall ps, bounded W parameters (arguments ps) -> confined (relation F) (starting W F (arguments ps) left) (satisfying W F (arguments ps) p).
Proof.
  intros ground formed H claim. apply (run_followed ground formed H). intros bounds first last start run [_ bad].
  apply (Forall_inv bad), (claim _ bounds first last start). clear - run. induction run; eauto using reaches_refl, reaches_step.
Qed.

Lemma always_weakly {state} {step : state -> state -> Prop} {l p} : always step l p -> confined step l p.
Proof. intros claim s t start run no. exact (no (claim s t start run)). Qed.

Theorem eventually_stuck {W D F S parameters left right r plans} : grounded W S -> well_formed W D F ->
  run_refused W D S parameters left right (all_disabled (whole D)) r plans = None ->
  ~ forall ps, bounded W parameters (arguments ps) ->
    eventually (relation F) (starting W F (arguments ps) left) (satisfying W F (arguments ps) right).
Proof.
  intros ground formed H claim. apply (run_followed ground formed H). intros bounds first last start run stops%(ends_final formed).
  exact (evades_not_eventually start (evades_after run (fun miss => evades_final miss stops)) (claim _ bounds)).
Qed.

(** ** Limits hold as soon as they cannot fail *)

Fixpoint is_stable (e : expr) : bool :=
  match e with
  | App (Op And) args => forallb is_stable args
  | App (Op (AtMost | Top)) _ | Quant ForAllClassically _ _ => true
  | Quant ForAll _ body => is_stable body
  | _ => false
  end.

Lemma stable_limit W rho e : is_stable e = true -> forall l, ~ ~ prop (denote W rho l e) -> prop (denote W rho l e).
Proof.
  induction e as [| |[| | |[]] args IH|[] vars body IH] using expr_induction; try discriminate; intros H l.
  - simpl. unfold Z.le. tauto.
  - intros _. exact I.
  - simpl in H |- *. induction IH as [|a [|b rest] one _ others]; [simpl; auto|..]; apply andb_prop in H; [apply one, H|].
    cbn [map]. rewrite junction_cons. intros both. split; [apply (one (proj1 H))|apply (others (proj2 H))]; tauto.
  - simpl. rewrite quantify_all. intros every values. apply (IH H). intros no. apply every. auto.
  - simpl. rewrite quantify_all. intros every values no. apply every. intros all. exact (all values no).
Qed.

Fixpoint conjuncts (e : expr) : list expr := match e with App (Op And) args => flat_map conjuncts args | _ => [e] end.

Lemma conjuncts_true W rho e : is_true_in W rho e <-> Forall (is_true_in W rho) (conjuncts e).
Proof.
  induction e as [| |[| | |[]] args IH|] using expr_induction; try (cbn [conjuncts]; rewrite Forall_cons_iff; intuition; fail).
  cbn [conjuncts]. rewrite Forall_flat_map. transitivity (Forall (is_true_in W rho) args).
  - unfold is_true_in. rewrite <- all_true. destruct args as [|a [|]]; reflexivity.
  - rewrite !Forall_forall in *. split; intros H a member; apply (IH a member), H, member.
Qed.

(** ** Traps *)

(** An edge by its place among those that leave the node, and values for its choices. *)
Record way := Way { way_edge : positive; way_picks : list expr }.

Record trap := Trap { trapped : region; ways : list (Z * list way) }.

Definition inside_trap (T : trap) (n : Z) : list expr := [rename only_state (row_at (trapped T) n)].

Definition ways_at (D : reified) (T : trap) : Z -> list (transition * list expr) :=
  let sc := whole D in
  let table := index (fun row => integer_key (fst row)) (ways T) in
  fun n => flat_map (fun w => match edge_at sc n (way_edge w) with Some t => [(t, way_picks w)] | None => [] end)
             (flat_map snd (bucket (integer_key n) table)).

Definition picked (t : transition) (picks : list expr) : expr -> expr :=
  let table := pair_up (choices t) picks Leaf in
  rename (fun s x => match x with
                     | Chosen n => match lookup n table with Some v => cast s v | None => zero s end
                     | _ => Var s x
                     end).

Definition way_open (T : trap) (w : transition * list expr) : expr :=
  let t := fst w in picked t (snd w) (op2 And (taken (condition t)) (rename (moved t) (row_at (trapped T) (destination t)))).

(** What decides whether a way is open, and what holds throughout the row: the limits of chosen maps. *)
Definition tested (S : setting) (T : trap) w : list expr := filter (is_value (decided (terms S))) (conjuncts (way_open T w)).
Definition untested (S : setting) (T : trap) w : list expr :=
  filter (fun e => negb (is_value (decided (terms S)) e)) (conjuncts (way_open T w)).

Definition at_actuals (S : setting) (ps : list expr) (n : Z) : expr -> expr :=
  rename (fun s x => match x with Here => cast s (num n) | Param k => actual S ps k s | _ => Var s x end).

Definition trap_sequents (S : setting) (D : reified) (T : trap) (ps : list expr) (right : expr) : list sequent :=
  let are_values := forallb (is_value (decided (terms S))) in
  let at_node := ways_at D T in
  provided
    (forallb (fun u => is_stable (snd u)) (limited D) &&
     forallb (fun row => forallb (fun w => are_values (snd w) && forallb is_stable (untested S T w)) (at_node (fst row))) (rows (trapped T)))
    (flat_map (fun row => map (Sequent [snd row])
       [op1 Not (at_actuals S ps (fst row) right); any (map (way_open T) (at_node (fst row))); all (flat_map (untested S T) (at_node (fst row)))])
       (rows (trapped T))).

Section Traps.
  Context {W : interpretation} {D : reified} {F : frame} {S : setting} (base : foundation W D F S []).
  Let ground := proj1 base.
  Let formed := proj1 (proj2 base).
  Let foot := on base [] I.
  Notation here st := (at_state (arguments []) st Leaf).

  Lemma lawful_stable n h : forallb (fun u => is_stable (snd u)) (limited D) = true ->
    (forall x, coerce (sort_of_slot x) (h x) = h x /\ (~ In x (declared D) -> h x = integer 0)) -> ~ ~ lawful W D n h -> lawful W D n h.
  Proof.
    intros stable shape H. split.
    - split; [|apply Z.nle_gt]; intros no; apply H; intros [[low high%Z.nle_gt] _]; auto.
    - intros x. split; [apply shape|split; [|apply shape]]. apply Forall_forall. intros limit member. apply stable_limit.
      + assert (own : In limit (by_slot (limited D) x) -> is_stable limit = true)
          by (intros listed%in_by_slot; exact (proj1 (forallb_forall _ _) stable _ listed)).
        destruct x as [[]|]; auto. destruct member as [<-|]; auto.
      + intros no. apply H. intros [_ all]. exact (no (proj1 (Forall_forall _ _) (proj1 (proj2 (all x))) limit member)).
  Qed.

  Definition choices_in (st : F) (w : transition * list expr) : trie value :=
    bind (choices (fst w)) (map (value_in W (here st)) (snd w)) Leaf.

  Definition onward (T : trap) (st : F) : F :=
    match find (fun w => forallb (fun e => test (denote W (here st) Leaf e)) (tested S T w)) (ways_at D T (node_of st)) with
    | Some w => successor W F (fst w) (choices_in st w) st
    | None => st
    end.

  Definition caught (T : trap) (st : F) : Prop := starting W F (arguments []) (row_at (trapped T) (node_of st)) st.

  Lemma way_taken T st w : forallb (fun u => is_stable (snd u)) (limited D) = true -> legal F st ->
    In w (ways_at D T (node_of st)) -> forallb (is_value (decided (terms S))) (snd w) = true -> is_true_in W (here st) (way_open T w) ->
    let next := successor W F (fst w) (choices_in st w) st in relation F st next /\ caught T next.
  Proof.
    intros stable typed (v & _ & listed)%in_flat_map values open. destruct (edge_at _ _ _) as [t|] eqn:E; [|destruct listed].
    destruct listed as [<-|[]]. apply nth_error_In, leaving_spec in E. destruct E as [member leaves]. set (l := choices_in st _). cbn [fst snd] in *.
    assert (H : is_true_in W (at_state (arguments []) st l) (op2 And (taken (condition t)) (rename (moved t) (row_at (trapped T) (destination t))))).
    { revert open. apply rename_alike. intros s []; try (apply var_stands; reflexivity).
      pose proof (pair_up_bind ground (here st) (choices t) _ n values) as H. cbn [valuation fst snd] in *. unfold l, choices_in. cbn [fst snd].
      destruct (lookup n _); [destruct H as [H <-]; apply (cast_stands W _ (explains_decides (proj1 ground))), H|rewrite <- H; apply zero_stands]. }
    destruct H as [can%taken_alike inside]. destruct (proj2 formed) as [g _ order]. specialize (order st t typed member).
    destruct (successor_fires W D F t l st (proj1 formed) can) as [typed' G].
    { apply (lawful_stable _ _ stable); [|exact (keeps_limits _ _ _ _ _ order l st typed can)]. intros x. split; [apply coerce_twice|].
      intros unknown. destruct (by_slot (updates t) x) as [|e rest] eqn:E.
      - destruct (proj2 (legal_lawful W D F (proj1 formed) st typed) x) as (normal & _ & old). rewrite (unassigned W _ _ _ _ _ E), normal. auto.
      - destruct unknown. apply (assigns_declared _ _ _ _ _ order x e), in_by_slot. rewrite E. left. reflexivity. }
    split; [apply (proj1 formed); refine (conj typed (conj typed' _)); exists t; eexists; exact (conj member (conj leaves G))|].
    split; [exact typed'|]. rewrite (proj1 G) at 1. revert inside. apply rename_alike, (moved_stands foot _ _ _ _ member typed G).
  Qed.

  Lemma trap_evades T ps right : proved_from S (trap_sequents S D T ps right) 0 ->
    forall st, caught T st -> evades (relation F) (satisfying W F (arguments (map (worth W S) ps)) right) st.
  Proof.
    intros H. apply (evades_trap (caught T) (onward T)). intros st [typed inside].
    apply (provided_at foot typed) in H. destruct H as [[stable values]%andb_prop H].
    destruct (row_listed (trapped T) (node_of st)) as [E|member]; [rewrite E in inside; destruct inside|].
    pose proof (fun q listed => proved_at foot (q := q) Leaf H (proj2 (in_flat_map _ _ _) (ex_intro _ _ (conj member listed))) typed) as each.
    pose proof (proj1 (forallb_forall _ _) (proj1 (forallb_forall _ _) values _ member)) as value. cbn [fst snd] in each, value. split.
    - intros yes. apply (each _ (or_introl eq_refl)); [repeat constructor; exact inside|]. intros no. apply no. revert yes.
      apply rename_alike. intros s []; try (apply var_stands; reflexivity); [|apply (actual_stands W S ground)].
      exact (cast_stands W _ (explains_decides (proj1 ground)) _ s (num _) eq_refl).
    - pose proof (fun e value => proj1 (value_coherent W _ (explains_decides (proj1 ground)) (here st) e value)) as agrees.
      unfold onward. destruct (find _ _) as [w|] eqn:E.
      + apply find_some in E. destruct E as [listed open]. destruct (andb_prop _ _ (value w listed)) as [picks steady].
        apply (way_taken T st w stable typed listed picks), conjuncts_true, Forall_forall. intros e part.
        rewrite forallb_forall in open, steady. destruct (is_value (decided (terms S)) e) eqn:V; [apply (agrees e V), open, filter_In; auto|].
        assert (other : In e (untested S T w)) by (apply filter_In; rewrite V; auto).
        apply (stable_limit _ _ _ (steady e other)). intros no.
        apply (each _ (or_intror (or_intror (or_introl eq_refl)))); [repeat constructor; exact inside|].
        intros rest%all_true. apply no, (proj1 (Forall_forall _ _) rest), in_flat_map. eauto.
      + destruct (each _ (or_intror (or_introl eq_refl))); [repeat constructor; exact inside|].
        intros [e (w & <- & listed)%in_map_iff open]%any_true. apply (proj2 (not_true_iff_false _) (find_none _ _ E w listed)), forallb_forall.
        intros e [part V]%filter_In. apply (agrees e V). exact (proj1 (Forall_forall _ _) (proj1 (conjuncts_true _ _ _) open) e part).
  Qed.

  Theorem eventually_trapped {parameters left right T r plans} :
    run_refused W D S parameters left right (inside_trap T) r plans = None ->
    proved_from S (trap_sequents S D T (actuals r) right) 0 ->
    ~ forall ps, bounded W parameters (arguments ps) ->
      eventually (relation F) (starting W F (arguments ps) left) (satisfying W F (arguments ps) right).
  Proof.
    intros H closed claim. apply (run_followed ground formed H). intros bounds first last start run [typed inside].
    apply (Forall_inv inside). intros yes%only_state_alike.
    exact (evades_not_eventually start (evades_after run (fun _ => trap_evades _ _ _ closed last (conj typed yes))) (claim _ bounds)).
  Qed.
End Traps.
