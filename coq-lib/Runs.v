(** * Checking a run that refutes a claim

    The run is followed on concrete states. What must be true along it is evaluated, or,
    where it holds a quantifier or is too costly to evaluate, proved by a plan. *)

From Coq Require Import Bool.
Require Import RL.Certificates.
Local Open Scope Z_scope.

(** The edge's place among those that leave the node, its choices, and the values that it assigns.
    Those left out are computed. *)
Record stride := Stride { edge_taken : positive; picks : list value; results : list value }.

Definition values (t : tree) : list value := map (fun t => let z := signed t in Value z (Z.eqb z 1)) (items t).

Definition strides (data : bytes) : list stride :=
  flat_map (fun record => match record with
                          | [k; picks; results] => [Stride (count k) (values picks) (values results)]
                          | _ => []
                          end) (records data).

(** A formula with values for its names and for its loose variables. *)
Record check := Check { names : name -> value; loose : trie value; formula_of : expr }.

Definition written (s : sort) (v : value) : expr := if s then num (int_of v) else if bool_of v then top else bottom.

Definition frozen (c : check) : expr :=
  substitute (fun s x => written s (names c x)) (fun s n => Some (written s (bound_value (loose c) n))) (formula_of c).

Definition snapshot (n : Z) (memory : trie Z) : state :=
  State n (fun x => match lookup (variable_key x) memory with Some z => z | None => 0 end).

Definition put (x : variable) (v : value) : trie Z -> trie Z :=
  insert (variable_key x) (store x (inject (sort_of_variable x) v)).

Fixpoint initial (vars : list variable) (values : list value) : trie Z :=
  match vars with
  | [] => Leaf
  | x :: rest =>
      let v := hd (integer 0) values in
      put x (match x with Nat _ => integer (Z.abs (int_of v)) | _ => v end) (initial rest (tl values))
  end.

Section Runs.
  Context (W : interpretation) (D : reified) (S : setting) (ps : list value) (right : expr).

  Fixpoint assign (st : state) (l : trie value) (us : list (variable * expr)) (given : list value) (memory : trie Z) :=
    match us with
    | [] => (memory, [])
    | (x, e) :: rest =>
        let v := match given with v :: _ => v | [] => value_of (denote W (valuation [] st Leaf) l e) end in
        let (memory, equations) := assign st l rest (tl given) memory in
        (put x v memory, same (sort_of_variable x) e (written (sort_of_variable x) v) :: equations)
    end.

  Definition impossible : list check := [Check (fun _ => integer 0) Leaf bottom].

  Fixpoint run_checks (sc : scope) (run : list stride) (n : Z) (memory : trie Z) : list check :=
    let st := snapshot n memory in
    Check (valuation ps st Leaf) Leaf (op1 Not right) ::
    match run with
    | [] => map (fun t => Check (valuation [] st Leaf) Leaf (op1 Not (enabled t))) (leaving sc n)
    | s :: rest =>
        match nth_error (leaving sc n) (Nat.pred (Pos.to_nat (edge_taken s))) with
        | Some t =>
            let l := bind (choices t) (picks s) Leaf in
            let (memory, equations) := assign st l (updates t) (results s) memory in
            Check (valuation [] st Leaf) l (all (bounds (choices t))) ::
            Check (valuation [] st Leaf) l (all (guard t :: equations)) :: run_checks sc rest (destination t) memory
        | None => impossible
        end
    end.

  (** An empty plan asks for evaluation. *)
  Definition passes (c : check) (p : plan) : bool :=
    let e := frozen c in
    match p with
    | [] => if is_value (decided (terms S)) e then test (denote W (arguments []) Leaf e) else false
    | _ => proves S (Sequent [] e) p
    end.

  Fixpoint first_failed (cs : list check) (plans : list plan) (place : N) : option N :=
    match cs with
    | [] => None
    | c :: rest => if passes c (hd [] plans) then first_failed rest (tl plans) (N.succ place) else Some place
    end.

  Definition run_refused (left : expr) (n : Z) (values : list value) (run : list stride) (plans : list plan) : option N :=
    let memory := initial (declared D) values in
    if (0 <=? n) && (n <? size D)
    then first_failed (Check (valuation ps (snapshot n memory) Leaf) Leaf left :: run_checks (whole D) run n memory) plans 0
    else Some 0%N.

  Context (ground : grounded W S) (formed : well_formed W D).
  Notation M := (realise W D).

  Definition passed (c : check) : Prop := ~ ~ prop (denote W (names c) (loose c) (formula_of c)).

  Lemma written_stands rho s v : stands_for W rho (written s v) s v.
  Proof. intros l. destruct s; [apply alike_refl|]. destruct v as [z []]; repeat split; easy. Qed.

  Lemma checks_pass cs : forall plans place, first_failed cs plans place = None -> Forall passed cs.
  Proof.
    induction cs as [|c cs IH]; intros plans place H; [constructor|]. simpl in H.
    destruct (passes c (hd [] plans)) eqn:P; [|discriminate]. constructor; [|eauto].
    assert (E : is_true_in W (arguments []) (frozen c) <-> prop (denote W (names c) (loose c) (formula_of c)))
      by (apply substitute_alike; intros; apply written_stands).
    unfold passed. rewrite <- E. unfold passes in P. destruct (hd [] plans).
    - destruct (is_value _ _) eqn:V; [|discriminate]. intros no.
      apply no, (value_coherent W _ (explains_decides (proj1 ground)) _ _ V), P.
    - apply (proves_sound ground _ _ P); [intros [] _; apply Z.le_refl|reflexivity|constructor].
  Qed.

  Lemma snapshot_put n x v memory y : snapshot n (put x v memory) y =
    if same_variable x y then store x (inject (sort_of_variable x) v) else snapshot n memory y.
  Proof. unfold put. simpl. rewrite lookup_insert, variable_key_eqb. destruct (same_variable x y); reflexivity. Qed.

  Lemma same_variable_eq x y : same_variable x y = true -> x = y.
  Proof. rewrite <- variable_key_eqb. intros E%Peqb_true_eq. symmetry. apply variable_key_injective, E. Qed.

  Lemma initial_state n values : 0 <= n < size D -> is_state M (snapshot n (initial (declared D) values)).
  Proof.
    intros range. split; [exact range|]. cbn [variables realise]. revert values.
    induction (declared D) as [|x vars IH]; intros values; [split; [intros []; simpl; auto using Z.le_refl|reflexivity]|].
    split; intros y; cbn [initial]; rewrite snapshot_put; destruct (same_variable x y) eqn:E; try apply same_variable_eq in E.
    - subst y. destruct x; simpl; [exact I|apply Z.abs_nonneg|destruct (bool_of _); auto].
    - apply IH.
    - intros []. left. exact E.
    - intros unknown. apply IH. intros known. apply unknown. right. exact known.
  Qed.

  Lemma assign_after t n m memory l given : In t (transitions D) ->
    let st := snapshot n memory in
    let (memory', equations) := assign st l (updates t) given memory in
    Forall (fun e => prop (denote W (valuation [] st Leaf) l e)) equations ->
    forall x, snapshot m memory' x = after (assignments W t st l) st x.
  Proof.
    intros member st. destruct (assign _ _ _ _ _) as [memory' equations] eqn:A. intros H x.
    pose proof (outcome_coherent W D t st l x formed member) as agrees. revert agrees.
    unfold update_of, after, assignments. rewrite bucket_index. revert given memory' equations A H.
    induction (updates t) as [|[y e] rest IH]; intros given memory' equations A H; [injection A as <- _; reflexivity|].
    cbn [assign] in A. destruct (assign st l rest (tl given) memory) as [inner others] eqn:B. injection A as <- <-.
    rewrite snapshot_put. cbn [filter map find fst snd assigned]. rewrite variable_key_eqb.
    destruct (same_variable y x); [|exact (IH _ _ _ B (Forall_inv_tail H))].
    apply Forall_inv in H. revert H. generalize (match given with v :: _ => v | [] => value_of (denote W (valuation [] st Leaf) l e) end).
    intros v. unfold coherent. destruct y; simpl; [auto..|]. intros H agrees. f_equal. apply eq_iff_eq_true.
    rewrite <- agrees, H. destruct (bool_of v); easy.
  Qed.

  Lemma run_escapes run : forall n memory, is_state M (snapshot n memory) ->
    Forall passed (run_checks (whole D) run n memory) -> ~ ~ escapes (step M) (satisfying W ps right) (snapshot n memory).
  Proof.
    induction run as [|s run IH]; intros n memory typed H no; cbn [run_checks] in H;
      apply Forall_cons_iff in H; destruct H as [miss H]; apply miss; clear miss; intros miss.
    - apply no, escapes_final; [exact miss|]. intros next (_ & _ & t & values & member & here & _ & can & _)%step_moves.
      rewrite Forall_map, Forall_forall in H. apply (H t (proj2 (leaving_spec (whole D) _ _) (conj member here))).
      intros stuck. apply stuck, enabled_true. eauto.
    - destruct (nth_error _ _) as [t|] eqn:E; [|exact (Forall_inv H (fun no => no))].
      apply nth_error_In, leaving_spec in E. destruct E as [member here].
      pose proof (assign_after t n (destination t) memory (bind (choices t) (picks s) Leaf) (results s) member) as A.
      cbv zeta in A. destruct (assign _ _ _ _ _) as [memory' equations].
      rewrite !Forall_cons_iff in H. destruct H as (limits & can & later).
      apply limits. intros bounded%all_true. apply can. cbn [names loose formula_of]. intros [holds equal]%all_true%Forall_cons_iff.
      assert (F : fires W t (bind (choices t) (picks s) Leaf) (snapshot n memory) (snapshot (destination t) memory'))
        by (split; [reflexivity|split; [apply matrix_true; auto|exact (A equal)]]).
      destruct formed as [g _ keeps]. apply (proj2 (keeps t member) _ _ _ typed F). intros typed'.
      apply (IH _ _ typed' later). intros rest. apply no. refine (escapes_step _ (satisfying W ps right) _ _ miss _ rest).
      intros none. apply none, step_moves. refine (conj typed (conj typed' _)). eauto.
  Qed.

  Theorem run_checked machine left n values run plans : M = machine -> run_refused left n values run plans = None ->
    ~ valid_classically (step machine) (starting W machine ps left) (satisfying W ps right).
  Proof.
    intros <-. unfold run_refused. destruct (_ && _) eqn:R; [|discriminate]. apply andb_prop in R.
    intros [start rest]%checks_pass%Forall_cons_iff claim.
    pose proof (initial_state n values (conj (proj1 (Z.leb_le _ _) (proj1 R)) (proj1 (Z.ltb_lt _ _) (proj2 R)))) as typed.
    apply (run_escapes _ _ _ typed rest). intros escape. refine (escapes_not_valid_classically _ escape claim).
    intros no. apply start. intros yes. exact (no (conj typed yes)).
  Qed.
End Runs.

Arguments run_checked {W D S ps right} ground formed {machine left n values run plans}.

Lemma not_valid {state} {step : state -> state -> Prop} {l r} : ~ valid_classically step l r -> ~ valid step l r.
Proof. intros H claim. apply H. intros tau run start no. exact (no (claim tau run start)). Qed.
