(** * Checking plans

    A plan refutes a sequent's negation. It assumes true formulas, the lemmas, and then
    derives clauses down to the empty one. *)

From Coq Require Import Bool.
From Coq Require Export BinNat.
Require Import RL.Machines RL.Tries RL.Expressions RL.Clauses.
Local Open Scope Z_scope.

Record sequent := Sequent { given : list expr; goal : expr }.

(** What a plan may draw on: definitions, facts, and the limit of each variable and parameter. *)
Record setting := Setting { terms : environment; facts : list expr; limits : name -> expr }.

Definition unlimited (x : name) : expr := top.

Variant reason :=
| Limit         (* a variable or a parameter *)
| Unfold        (* a call *)
| Evaluate      (* an operator on literals *)
| Instantiate   (* a quantifier, then values *)
| Trichotomy    (* a comparison *)
| Congruence    (* a context under a quantifier that binds its holes, then values for them, twice *)
| Mention       (* any formula, to give it a number *)
| Fact (k : positive).   (* arguments *)

Variant move :=
| Assume (why : reason) (about : list expr)
| Skolemise (quantified : expr)
| Farkas (weighted : list (literal * Z))
| RUP (c : clause) (premises : list positive).

Definition plan : Type := list move.

Fixpoint pair_up (vars : list binder) (values : list expr) (t : trie expr) : trie expr :=
  match vars with
  | [] => t
  | x :: rest => pair_up rest (tl values) (insert (number_of x) (cast (binder_sort x) (hd (num 0) values)) t)
  end.

Definition at_values (vars : list binder) (values : list expr) : expr -> expr :=
  let t := pair_up vars values Leaf in substitute Var (fun s n => option_map (cast s) (lookup n t)).

Definition literal_value (e : expr) : option Z := match e with App (Literal z) _ => Some z | _ => None end.

(** A power of -1, 0 or 1 may have an exponent too large to count up to. *)
Definition compute (o : operator) (ms : list meaning) : Z :=
  let base := int (first_of ms) in
  match o, int (second_of ms) with
  | Pow, Zpos n => if base * base =? base then base else
                   if base =? -1 then match n with xO _ => 1 | _ => -1 end else base ^ Zpos n
  | _, _ => int (operate o ms)
  end.

Fixpoint pairwise (holes : list binder) (xs ys : list expr) : list expr :=
  match holes with
  | [] => []
  | x :: rest => same (binder_sort x) (hd (num 0) xs) (hd (num 0) ys) :: pairwise rest (tl xs) (tl ys)
  end.

(** The formulas of which one is true; a lemma that does not apply says nothing. *)
Definition lemma (S : setting) (why : reason) (about : list expr) : list expr :=
  let are_values := forallb (is_value (decided (terms S))) in
  match why, about with
  | Fact k, args => if are_values args then [instance args (item top (facts S) k)] else [top]
  | Limit, Var _ ((Stored _ | Param _) as x) :: _ => [limit_at (fun s => Var s x) (limits S x)]
  | Unfold, (App (Call s k) args) as call :: _ =>
      match lookup k (terms S) with
      | Some (d, _) =>
          if are_values args && same_sort s (sort_of_kind (kind_of d))
          then [same s call (instance args (body_of d))] else [top]
      | None => [top]
      end
  | Evaluate, (App (Op o) args) as e :: _ =>
      if forallb (fun a => if literal_value a then true else false) args
      then [op2 Equal e (num (compute o (map (fun a => numeric (match literal_value a with Some z => z | None => 0 end)) args)))]
      else [top]
  | Instantiate, (Quant u vars body) as q :: values =>
      let one := at_values vars values body in
      if are_values values then [if universal u then op2 Implies q one else op2 Implies one q] else [top]
  | Trichotomy, App _ [a; b] :: _ => [op2 Equal a b; op2 Less a b; op2 Greater a b]
  | Congruence, Quant _ holes context :: values =>
      let xs := firstn (length holes) values in
      let ys := skipn (length holes) values in
      if are_values xs && are_values ys
      then [op2 Implies (all (pairwise holes xs ys)) (same (sort_of context) (at_values holes xs context) (at_values holes ys context))]
      else [top]
  | _, _ => [top]
  end.

(** Removes the witnesses that have not been named yet; a good plan mentions none. *)
Definition known_before (round : positive) (s : sort) (x : name) : expr :=
  match x with Fresh r _ => if Pos.ltb r round then Var s x else zero s | _ => Var s x end.

Definition before (round : positive) : expr -> expr := rename (known_before round).

Definition witness (S : setting) (round : positive) (q : expr) : expr :=
  match q with
  | Quant u _ body =>
      let one := open (Fresh round) body in
      if match u with ForAll => is_value (decided (terms S)) one | _ => true end
      then if universal u then op2 Implies one q else op2 Implies q one
      else top
  | _ => top
  end.

(** The short form of what a plan calls term [i]. *)
Definition short (known : trie entry) (i : positive) : expr :=
  match lookup i known with
  | Some {| term := App _ (_ :: _) as e; plain := true |} => Var (sort_of e) (Entry i)
  | Some n => term n
  | None => top
  end.

Definition shorten (known : trie entry) : expr -> expr := rename (fun s x => match x with Entry i => short known i | _ => Var s x end).

(** The same with the outermost operator spelled out. *)
Definition outline (known : trie entry) (e : expr) : expr :=
  match match e with Var _ (Entry i) => lookup i known | _ => None end with
  | Some {| term := App h _; operands := parts |} => App h (map (short known) parts)
  | _ => shorten known e
  end.

(** Formulas of which one is false, or else formulas of which one is true. *)
Definition supposed (S : setting) (why : reason) (about : list expr) : list expr * list expr :=
  match why, about with
  | Mention, e :: _ => ([e], [e])
  | Trichotomy, (App (Op Unequal) [x; y]) as e :: _ => ([e], [op2 Less x y; op2 Greater x y])
  | _, _ => ([], lemma S why about)
  end.

Definition suppose (S : setting) (why : reason) (about : list expr) (b : database) : database :=
  let known := entries b in
  let c := supposed S why match why, about with
                          | Fact _, _ | _, [] => map (shorten known) about
                          | _, e :: rest => outline known e :: map (shorten known) rest
                          end in
  assume (decided (terms S)) known (fst c) (snd c) b.

Definition posit (S : setting) : list expr -> list expr -> database -> database := assume (decided (terms S)) Leaf.

Definition in_full (b : database) (e : expr) : expr := resolve (entries b) (shorten (entries b) e).

Fixpoint follow (S : setting) (p : plan) (round : positive) (b : database) : bool :=
  match p with
  | [] => false
  | Assume why about :: rest => follow S rest round (suppose S why about b)
  | Skolemise q :: rest => follow S rest (Pos.succ round) (posit S [] [witness S round (before round (in_full b q))] b)
  | Farkas weighted :: rest =>
      if farkas (entries b) weighted [] then follow S rest round (learn b (map fst weighted)) else false
  | RUP [] premises :: _ => refutes b premises
  | RUP c premises :: rest => if is_rup b c premises then follow S rest round (learn b c) else false
  end.

Definition proves (S : setting) (q : sequent) (p : plan) : bool :=
  let b := fold_left (fun b e => posit S [] [before 1 e] b) (given q) blank in
  follow S p 1 (posit S [before 1 (goal q)] [] b).

(** ** Soundness *)

Definition grounded (W : interpretation) (S : setting) : Prop := explains W (terms S) /\ Forall (fact_holds W) (facts S).

Definition typed (W : interpretation) (limits : name -> expr) (rho : name -> value) : Prop :=
  forall x, match x with Stored _ | Param _ => obeys W (limits x) (rho x) | _ => True end.

Definition follows (W : interpretation) (limits : name -> expr) (q : sequent) : Prop :=
  forall rho, typed W limits rho -> (forall r n, rho (Fresh r n) = integer 0) ->
    Forall (is_true_in W rho) (given q) -> ~ ~ is_true_in W rho (goal q).

Lemma compute_correct o ms : compute o ms = int (operate o ms).
Proof.
  unfold compute. destruct o; try reflexivity. simpl operate. simpl int at 5. generalize (int (first_of ms)). intros base.
  destruct (int (second_of ms)) as [|n|n] eqn:E; try (simpl; rewrite ?E; reflexivity). simpl int. rewrite ?E.
  change (power base (Zpos n)) with (Pos.iter (Z.mul base) 1 n).
  destruct (Z.eqb_spec (base * base) base) as [fixed|_].
  - clear E. induction n as [|n IH] using Pos.peano_ind; [symmetry; apply Z.mul_1_r|]. rewrite Pos.iter_succ, <- IH. auto.
  - destruct (Z.eqb_spec base (-1)) as [->|_]; [|reflexivity].
    clear E. induction n as [|n IH] using Pos.peano_ind; [reflexivity|]. rewrite Pos.iter_succ, <- IH. destruct n; reflexivity.
Qed.

Local Lemma trichotomy a b : ~ a < b -> ~ a > b -> a = b.
Proof. unfold Z.lt, Z.gt. intros less greater. apply Z.compare_eq. destruct (a ?= b); [|destruct less|destruct greater]; reflexivity. Qed.

Section Soundness.
  Context {W : interpretation} {S : setting} (ground : grounded W S).
  Let decides := explains_decides (proj1 ground).
  Notation is_value := (is_value (decided (terms S))).
  Notation truthful W := (truthful W (decided (terms S))).

  Lemma first_value rho values : forallb is_value values = true ->
    is_value (hd (num 0) values) = true /\ forallb is_value (tl values) = true /\
    hd (integer 0) (map (value_in W rho) values) = value_in W rho (hd (num 0) values) /\
    tl (map (value_in W rho) values) = map (value_in W rho) (tl values).
  Proof. destruct values; [auto|]. intros []%andb_prop. auto. Qed.

  Lemma pairwise_bind rho holes : forall xs ys l, forallb is_value xs = true -> forallb is_value ys = true ->
    Forall (is_true_in W rho) (pairwise holes xs ys) ->
    bind holes (map (value_in W rho) xs) l = bind holes (map (value_in W rho) ys) l.
  Proof.
    induction holes as [|x holes IH]; intros xs ys l; [reflexivity|]. cbn [bind].
    intros (a & others & -> & ->)%(first_value rho) (b & others' & -> & ->)%(first_value rho) H.
    apply (value_coherent W _ decides rho), proj1 in a. apply (value_coherent W _ decides rho), proj1 in b.
    unfold value_in at 2 4. rewrite (same_coherent W rho _ _ _ a b (Forall_inv H)). exact (IH _ _ _ others others' (Forall_inv_tail H)).
  Qed.

  Lemma pair_up_bind rho vars values n : forallb is_value values = true ->
    let bound := bound_value (bind vars (map (value_in W rho) values) Leaf) n in
    match lookup n (pair_up vars values Leaf) with Some v => is_value v = true /\ value_in W rho v = bound | None => integer 0 = bound end.
  Proof.
    intros each. pose (paired (t : trie expr) l := forall n,
      match lookup n t with Some v => is_value v = true /\ value_in W rho v = bound_value l n | None => integer 0 = bound_value l n end).
    enough (H : forall t l, paired t l -> paired (pair_up vars values t) (bind vars (map (value_in W rho) values) l))
      by exact (H Leaf Leaf (fun _ => eq_refl) n).
    clear n. revert values each. induction vars as [|x vars IH]; intros values each t l old; [exact old|].
    destruct (first_value rho values each) as (one & others & H & T). simpl. rewrite H, T.
    apply IH; [exact others|]. intros n. unfold bound_value. rewrite !lookup_insert.
    destruct (Pos.eqb n (number_of x)); [apply (cast_value W _ decides), one|apply old].
  Qed.

  Lemma at_values_alike rho vars values body : forallb is_value values = true ->
    alike (denote W rho Leaf (at_values vars values body)) (denote W rho (bind vars (map (value_in W rho) values) Leaf) body).
  Proof.
    intros each. apply substitute_alike; [auto using var_stands|]. intros s n.
    pose proof (pair_up_bind rho vars values n each) as H. destruct (lookup n _); [|exact H].
    destruct H as [H <-]. apply (cast_stands W _ decides), H.
  Qed.

  Lemma lemma_true rho why about : typed W (limits S) rho -> ~ Forall (fun e => ~ is_true_in W rho e) (lemma S why about).
  Proof.
    intros types.
    assert (one : forall e, ~ ~ is_true_in W rho e -> ~ Forall (fun e => ~ is_true_in W rho e) [e])
      by (intros e H F; exact (H (Forall_inv F))).
    pose proof (one top (fun no => no I)) as nothing. unfold lemma, is_true_in in *. destruct why.
    - destruct about as [|[s x| | |] ?]; try exact nothing. specialize (types x).
      destruct x; try exact nothing; apply one; intros no; apply no; revert types; apply limit_at_true; auto using var_stands.
    - destruct about as [|[| |[|s k| |] args|] ?]; try exact nothing.
      destruct (lookup k (terms S)) as [[d ?]|] eqn:L; [|exact nothing].
      destruct (_ && _) eqn:E; [|exact nothing]. apply andb_prop in E. destruct E as [values sorted].
      destruct (proj1 ground _ _ L) as (<- & defined & _). unfold defines in defined. simpl in defined.
      destruct (instance_alike W _ rho args (body_of d) decides values) as (I & _ & P & C).
      apply one. intros no. apply no. clear no one nothing.
      destruct (kind_of d), s; try discriminate sorted; simpl; rewrite map_map, defined; symmetry; assumption.
    - destruct about as [|[| |[| | |o] args|] ?]; try exact nothing. destruct (forallb _ args) eqn:E; [|exact nothing].
      apply one. intros no. apply no. simpl. rewrite compute_correct. do 2 f_equal. apply map_ext_in. intros a member.
      apply (proj1 (forallb_forall _ _) E) in member. destruct a as [| |[]|]; try discriminate. reflexivity.
    - destruct about as [|[| | |u vars body] values]; try exact nothing. destruct (forallb _ values) eqn:E; [|exact nothing].
      pose proof (alike_prop (at_values_alike rho vars values body E)) as P. apply one.
      intros no. destruct u; apply no; [intros yes%P; apply quantify_some; eauto|intros every; apply P, (proj1 (quantify_all _ _ _) every)|].
      intros every. destruct (proj1 (quantify_all _ _ _) every (map (value_in W rho) values)). intros yes%P. exact (no (fun _ => yes)).
    - destruct about as [|[| |h [|a [|b [|]]]|] ?]; try exact nothing. intros F.
      exact (Forall_inv F (trichotomy _ _ (Forall_inv (Forall_inv_tail F)) (Forall_inv (Forall_inv_tail (Forall_inv_tail F))))).
    - destruct about as [|[| | |u holes context] values]; try exact nothing.
      generalize (firstn (length holes) values) (skipn (length holes) values). intros xs ys.
      destruct (_ && _) eqn:E; [|exact nothing]. apply andb_prop in E. destruct E as [X Y]. apply one. intros no. apply no.
      intros equal%all_true. pose proof (at_values_alike rho holes xs context X) as A.
      rewrite (pairwise_bind _ _ _ _ _ X Y equal) in A. destruct A as (i & _ & p & c).
      destruct (at_values_alike rho holes ys context Y) as (j & _ & q & d).
      destruct (sort_of context); simpl; [exact (eq_trans i (eq_sym j))|exact (iff_trans p (iff_sym q))|exact (eq_trans c (eq_sym d))].
    - exact nothing.
    - destruct (forallb _ about) eqn:E; [|exact nothing]. apply one.
      rewrite (alike_prop (instance_alike W _ rho about _ decides E)).
      apply (item_forall (fact_holds W)); [intros values no; exact (no I)|apply ground].
  Qed.

  Lemma supposed_true rho why about : typed W (limits S) rho ->
    ~ (Forall (fun e => ~ ~ is_true_in W rho e) (fst (supposed S why about)) /\
       Forall (fun e => ~ is_true_in W rho e) (snd (supposed S why about))).
  Proof.
    intros types. unfold is_true_in.
    pose proof (fun H : Forall (fun e => ~ ~ is_true_in W rho e) [] /\ _ => lemma_true rho why about types (proj2 H)) as general.
    destruct why; try exact general.
    - destruct about as [|[| |[| | |[]] args|] ?]; try exact general. destruct args as [|x [|y [|]]]; try exact general.
      intros [N Y]. exact (Forall_inv N (fun no => no (trichotomy _ _ (Forall_inv Y) (Forall_inv (Forall_inv_tail Y))))).
    - destruct about; [exact general|]. intros [N Y]. exact (Forall_inv N (Forall_inv Y)).
  Qed.

  (** A short form is true where each of its entries is a variable with the value of that term. *)
  Lemma suppose_truthful rho why about b : typed W (limits S) rho -> truthful W rho b -> truthful W rho (suppose S why about b).
  Proof.
    intros types. apply assume_truthful. intros values [N Y].
    pose (rho' x := match named_by (entries b) x with Some (_, e) => value_in W rho e | None => rho x end).
    assert (same : forall e, is_true_in W rho (resolve (entries b) e) <-> is_true_in W rho' e).
    { intros e. apply rename_alike. intros s x. unfold spelled, rho'.
      destruct (named_by _ x) as [[i t]|] eqn:E; [exact (cast_stands W _ decides _ _ _ (values _ _ _ E))|apply var_stands, eq_refl]. }
    refine (supposed_true rho' why _ _ (conj (Forall_impl _ _ N) (Forall_impl _ _ Y)));
      [intros x; specialize (types x); destruct x; exact types|intros e..].
    - exact (proj1 (not_iff_compat (not_iff_compat (same e)))).
    - exact (proj1 (not_iff_compat (same e))).
  Qed.

  (** The two differ only in the witnesses of this round and later ones. *)
  Definition agree (round : positive) (rho rho' : name -> value) : Prop :=
    forall x, match x with Fresh r _ => (r < round)%positive | _ => True end -> rho' x = rho x.

  Definition cleared (round : positive) (rho : name -> value) (x : name) : value :=
    match x with Fresh r _ => if Pos.ltb r round then rho x else integer 0 | _ => rho x end.

  Definition named (round : positive) (rho : name -> value) (l : trie value) (x : name) : value :=
    match x with Fresh r n => if Pos.ltb r round then rho x else bound_value l n | _ => rho x end.

  Lemma named_agrees round rho l : agree round rho (named round rho l).
  Proof. intros [] early; try reflexivity. simpl. rewrite (proj2 (Pos.ltb_lt _ _) early). reflexivity. Qed.

  Lemma named_fresh round rho l n : named round rho l (Fresh round n) = bound_value l n.
  Proof. simpl. rewrite Pos.ltb_irrefl. reflexivity. Qed.

  Lemma before_stands round rho rho' : agree round rho rho' ->
    forall s x, stands_for W rho' (known_before round s x) s (cleared round rho x).
  Proof.
    intros A s x. specialize (A x).
    destruct x as [| | | | |r n|]; try (apply var_stands, A, I). simpl.
    destruct (Pos.ltb_spec r round); [apply var_stands; auto|apply zero_stands].
  Qed.

  Lemma witness_exists round rho q : ~ ~ exists l, forall rho', agree round rho rho' ->
    (forall n, rho' (Fresh round n) = bound_value l n) -> ~ ~ is_true_in W rho' (witness S round (before round q)).
  Proof.
    intros none. pose (rho0 := cleared round rho).
    destruct q as [s x|s n|h args|u vars body].
    1-3: apply none; exists Leaf; intros; try exact (fun no => no I).
    { destruct x; try exact (fun no => no I). unfold before, rename. simpl. destruct (Pos.ltb _ round), s; exact (fun no => no I). }
    unfold before, rename in none. cbn [substitute witness] in none.
    set (inside := substitute _ _ body) in none. pose (P l := prop (denote W rho0 l body)).
    assert (inner : forall l rho', agree round rho rho' -> (forall n, rho' (Fresh round n) = bound_value l n) ->
              is_true_in W rho' (open (Fresh round) inside) <-> P l).
    { intros l rho' A F. unfold is_true_in. rewrite (alike_prop (open_alike W rho' (Fresh round) _ Leaf l F)).
      apply substitute_alike; [apply before_stands, A|]. intros s n. destruct (binds vars n); reflexivity. }
    destruct (match u with ForAll => _ | _ => true end) eqn:decidable; [|apply none; exists Leaf; intros ? _ _ no; exact (no I)].
    pose (Q := quantify (universal u) vars (fun l => hedge u (P l)) Leaf).
    assert (H : ~ exists l, if universal u then P l -> Q else Q -> P l).
    { intros [l H]. apply none. exists l. intros rho' A F no. apply no. specialize (inner l rho' A F).
      pose proof (alike_prop (rename_alike W rho' rho0 _ (Quant u vars body) Leaf (before_stands _ _ _ A))) as whole.
      change (prop (denote W rho0 Leaf (Quant u vars body))) with Q in whole.
      destruct (universal u) eqn:U; intros yes; [apply whole, H, inner, yes|apply inner, H, whole, yes]. }
    assert (every : universal u = true -> forall l, ~ ~ P l) by (intros U l no; apply H; exists l; rewrite U; intros yes; destruct (no yes)).
    apply H. exists Leaf. destruct u.
    - intros [values yes]%quantify_some. destruct H. exists (bind vars values Leaf). intros _. exact yes.
    - intros _. apply quantify_all. intros values. generalize (bind vars values Leaf). intros l. simpl.
      pose proof (iff_trans (iff_sym (inner l _ (named_agrees round rho l) (named_fresh round rho l)))
                    (proj1 (value_coherent W _ decides _ _ decidable))) as E.
      apply E. destruct (test _); [reflexivity|]. destruct (every eq_refl l). intros [=]%E.
    - intros _. apply quantify_all. intros values. exact (every eq_refl _).
  Qed.

  Lemma follow_sound p : forall round b rho, follow S p round b = true -> typed W (limits S) rho ->
    ~ forall rho', agree round rho rho' -> truthful W rho' b.
  Proof.
    assert (still : forall round rho rho', agree round rho rho' -> typed W (limits S) rho -> typed W (limits S) rho').
    { intros round rho rho' A types x. specialize (types x). destruct x; try exact I; rewrite A; easy. }
    induction p as [|[why about|q|weighted|c premises] rest IH]; intros round b rho H types T; simpl in H; [discriminate|..].
    - apply (IH _ _ rho H types). eauto using suppose_truthful.
    - apply (witness_exists round rho (in_full b q)). intros [l new].
      apply (IH _ _ (named round rho l) H (still _ _ _ (named_agrees _ _ _) types)). intros rho' A.
      assert (A' : agree round rho rho').
      { intros x early. rewrite <- (named_agrees round rho l x early). apply A. destruct x; auto using Pos.lt_lt_succ. }
      apply state_truthful; [|auto]. intros [_ F]. refine (new rho' A' _ (Forall_inv F)).
      intros n. rewrite A by apply Pos.lt_succ_diag_r. apply named_fresh.
    - destruct (farkas _ _ _) eqn:E; [|discriminate]. apply (IH _ _ rho H types).
      intros rho' A. apply learn_truthful; eauto using farkas_sound.
    - destruct c as [|l c]; [exact (refutes_sound W _ rho _ _ H (T rho (fun _ _ => eq_refl)))|].
      destruct (is_rup _ _ _) eqn:E; [|discriminate]. apply (IH _ _ rho H types).
      intros rho' A. apply learn_truthful; eauto using is_rup_sound.
  Qed.

  Theorem proves_sound q p : proves S q p = true -> follows W (limits S) q.
  Proof.
    intros H rho types unnamed givens no. apply (follow_sound _ _ _ rho H types). intros rho' A.
    assert (same : forall e, prop (denote W rho' Leaf (before 1 e)) <-> is_true_in W rho e).
    { intros e. apply rename_alike. intros s x. replace (rho x) with (cleared 1 rho x); [apply before_stands, A|].
      destruct x as [| | | | |r n|]; try reflexivity. simpl. rewrite unnamed. destruct (Pos.ltb r 1); reflexivity. }
    apply state_truthful; [intros [F _]; apply (Forall_inv F); rewrite same; exact no|].
    generalize (blank_truthful W (decided (terms S)) rho'). generalize blank. clear H.
    induction givens as [|e rest one _ IH]; intros b T; [exact T|].
    apply IH, state_truthful; [|exact T]. intros [_ F]. apply (Forall_inv F), same, one.
  Qed.
End Soundness.

(** ** Many sequents

    A long list is checked in parts, which can be in different files. *)

Definition proved (S : setting) (q : sequent) : Prop := exists p, proves S q p = true.

Definition proved_from (S : setting) (qs : list sequent) (start : N) : Prop :=
  Forall (proved S) (skipn (N.to_nat start) qs).

(** The place of the first sequent that its plan does not prove. *)
Fixpoint refusal (S : setting) (qs : list sequent) (plans : list plan) (place stop : N) : option N :=
  match qs, plans with
  | q :: qs, p :: plans => if proves S q p then refusal S qs plans (N.succ place) stop else Some place
  | _, _ => if N.eqb place stop then None else Some place
  end.

Definition first_refused (S : setting) (qs : list sequent) (start stop : N) (plans : list plan) : option N :=
  refusal S (skipn (N.to_nat start) qs) plans start stop.

Lemma proved_part {S qs start stop plans} :
  first_refused S qs start stop plans = None -> proved_from S qs stop -> proved_from S qs start.
Proof.
  unfold first_refused. intros H later.
  assert (done : forall place, (if N.eqb place stop then None else Some place) = None -> proved_from S qs place)
    by (intros place; destruct (N.eqb_spec place stop) as [->|]; [intros _; exact later|discriminate]).
  assert (shift : forall n (l : list sequent), skipn (Datatypes.S n) l = tl (skipn n l))
    by (induction n as [|n IH]; intros [|x l]; try reflexivity; apply IH).
  revert start H. induction plans as [|p plans IH]; intros start H.
  - apply done. destruct (skipn _ qs); exact H.
  - destruct (skipn (N.to_nat start) qs) as [|q rest] eqn:E; [exact (done _ H)|]. simpl in H.
    destruct (proves S q p) eqn:P; [|discriminate]. specialize (IH (N.succ start)). unfold proved_from in *.
    replace (N.to_nat (N.succ start)) with (Datatypes.S (N.to_nat start)) in IH
      by (destruct start; [reflexivity|symmetry; apply Pnat.Pos2Nat.inj_succ]).
    rewrite shift, E in *. constructor; [exists p; exact P|exact (IH H)].
Qed.

(** The same for all that is left of the list. *)
Definition rest_refused (S : setting) (qs : list sequent) (start stop : N) (plans : list plan) : option N :=
  match skipn (N.to_nat stop) qs with [] => first_refused S qs start stop plans | _ => Some stop end.

Lemma proved_rest {S qs start stop plans} : rest_refused S qs start stop plans = None -> proved_from S qs start.
Proof.
  unfold rest_refused. destruct (skipn (N.to_nat stop) qs) eqn:E; [|discriminate].
  intros H. apply (proved_part H). unfold proved_from. rewrite E. constructor.
Qed.

Lemma proved_follow {W S qs} : grounded W S -> proved_from S qs 0 -> forall q, In q qs -> follows W (limits S) q.
Proof. intros ground H q member. destruct (proj1 (Forall_forall _ _) H q member) as [p P]. exact (proves_sound ground q p P). Qed.

Lemma proved_unlimited {W S q} : grounded W S -> limits S = unlimited -> proved_from S [q] 0 ->
  forall values, Forall (is_true_in W (arguments values)) (given q) -> ~ ~ is_true_in W (arguments values) (goal q).
Proof.
  intros ground none H values. apply (proved_follow ground H _ (or_introl eq_refl)); [|reflexivity].
  rewrite none. intros []; exact I.
Qed.

Lemma proved_fact {W S e} : grounded W S -> limits S = unlimited -> proved_from S [Sequent [] e] 0 -> fact_holds W e.
Proof. intros ground none H values. exact (proved_unlimited ground none H values (Forall_nil _)). Qed.
