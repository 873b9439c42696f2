(** * Propositional and linear reasoning

    A clause database numbers each distinct subexpression that it is shown, children first, and
    adds the Tseitin clauses that say what each connective means. Further clauses follow by a
    Farkas sum or by reverse unit propagation (RUP). Terms and clauses are numbered from 1. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Tries RL.Expressions RL.Polynomials.
Local Open Scope Z_scope.

(** ** Comparing expressions *)

Definition operators : list operator :=
  [Neg; Add; Sub; Mul; Div; Mod; Pow; Gcd; Abs; Min; Max; IfInt; Equal; Unequal; Less; AtMost; Greater;
   AtLeast; Top; Bottom; Not; And; Or; Implies; Iff; IfProp; IfData; Same].

Definition operator_code (o : operator) : positive :=
  match o with
  | Neg => 1 | Add => 2 | Sub => 3 | Mul => 4 | Div => 5 | Mod => 6 | Pow => 7 | Gcd => 8 | Abs => 9
  | Min => 10 | Max => 11 | IfInt => 12 | Equal => 13 | Unequal => 14 | Less => 15 | AtMost => 16
  | Greater => 17 | AtLeast => 18 | Top => 19 | Bottom => 20 | Not => 21 | And => 22 | Or => 23
  | Implies => 24 | Iff => 25 | IfProp => 26 | IfData => 27 | Same => 28
  end.

Definition sort_key (s : sort) (k : positive) : positive :=
  match s with Integer => xO k | Boolean => xI (xO k) | Data => xI (xI k) end.

Definition head_key (h : head) : positive :=
  match h with
  | Op o => xO (operator_code o)
  | Literal z => xI (xO (integer_key z))
  | Call s k => xI (xI (xO (sort_key s k)))
  | Symbol s k => xI (xI (xI (sort_key s k)))
  end.

Lemma head_key_injective g h : head_key g = head_key h -> g = h.
Proof.
  assert (code : forall o, item Neg operators (operator_code o) = o) by (intros []; reflexivity).
  destruct g as [y|s j|s j|o], h as [z|t k|t k|p]; try discriminate; intros [= E];
    [f_equal; apply integer_key_injective, E|destruct s, t; try discriminate E; injection E as ->; reflexivity..|].
  rewrite <- (code o), E, code. reflexivity.
Qed.

Definition name_key (x : name) : positive :=
  match x with
  | Here => xH
  | Stored x => xO (slot_key x)
  | Param n => xI (xO (xO n))
  | Chosen n => xI (xO (xI (xO n)))
  | Ghost n => xI (xO (xI (xI n)))
  | Fresh _ n => xI (xI (xO n))
  | Entry n => xI (xI (xI n))
  end.

Definition round_of (x : name) : positive := match x with Fresh r _ => r | _ => xH end.

Lemma name_injective x y : name_key x = name_key y -> round_of x = round_of y -> x = y.
Proof.
  pose (named key round := match key with
                           | xI (xO (xO n)) => Param n | xI (xO (xI (xO n))) => Chosen n | xI (xO (xI (xI n))) => Ghost n
                           | xI (xI (xO n)) => Fresh round n | xI (xI (xI n)) => Entry n | _ => Here end).
  intros K R. generalize (f_equal2 named K R). destruct x, y; try exact (fun E => E); try discriminate K.
  injection K as ->%slot_key_injective. reflexivity.
Qed.

Definition same_list {A} (same : A -> A -> bool) : list A -> list A -> bool :=
  fix each xs ys :=
    match xs, ys with
    | [], [] => true
    | x :: xs, y :: ys => if same x y then each xs ys else false
    | _, _ => false
    end.

Lemma same_list_eq {A} (same : A -> A -> bool) xs :
  Forall (fun x => forall y, same x y = true -> x = y) xs -> forall ys, same_list same xs ys = true -> xs = ys.
Proof.
  induction 1 as [|x xs one _ IH]; intros [|y ys]; [reflexivity|discriminate..|]. simpl.
  destruct (same x y) eqn:E; [|discriminate]. intros H. exact (f_equal2 cons (one _ E) (IH _ H)).
Qed.

Definition same_head g h : bool := Pos.eqb (head_key g) (head_key h).
Definition same_sort (s t : sort) : bool := match s, t with Integer, Integer | Boolean, Boolean | Data, Data => true | _, _ => false end.
Definition same_binder (x y : binder) : bool := same_sort (binder_sort x) (binder_sort y) && Pos.eqb (number_of x) (number_of y).

Definition same_quantifier (u v : quantifier) : bool :=
  match u, v with ForSome, ForSome | ForAll, ForAll | ForAllClassically, ForAllClassically => true | _, _ => false end.

Fixpoint same_expr (e f : expr) : bool :=
  match e, f with
  | Var s x, Var t y => same_sort s t && Pos.eqb (name_key x) (name_key y) && Pos.eqb (round_of x) (round_of y)
  | Bound s m, Bound t n => same_sort s t && Pos.eqb m n
  | App g es, App h fs => if same_head g h then same_list same_expr es fs else false
  | Quant u xs e, Quant v ys f => if same_quantifier u v && same_list same_binder xs ys then same_expr e f else false
  | _, _ => false
  end.

Lemma same_expr_eq e : forall f, same_expr e f = true -> e = f.
Proof.
  assert (sorts : forall s t, same_sort s t = true -> s = t) by (intros [] []; reflexivity || discriminate).
  induction e as [s x|s n|h args IH|u vars body IH] using expr_induction; intros [t y|t m|g fs|v ys f]; try discriminate; simpl.
  - intros [[S X]%andb_prop R]%andb_prop. f_equal; auto using name_injective, Peqb_true_eq.
  - intros [S N]%andb_prop. f_equal; auto using Peqb_true_eq.
  - destruct (same_head h g) eqn:E; [|discriminate]. intros H.
    f_equal; [apply head_key_injective, Peqb_true_eq, E|exact (same_list_eq _ _ IH _ H)].
  - destruct (_ && _) eqn:E; [|discriminate]. apply andb_prop in E. intros H.
    f_equal; [destruct E as [E _], u, v; reflexivity || discriminate E| |auto]. refine (same_list_eq _ _ _ _ (proj2 E)). apply Forall_forall.
    intros [s m] _ [t n] [S N]%andb_prop. f_equal; auto using Peqb_true_eq.
Qed.

(** ** Clause databases *)

Variant literal := Yes (i : positive) | No (i : positive).
Definition clause : Type := list literal.

(** A [plain] term is known to be a value. *)
Record entry := { term : expr; plain : bool; operands : list positive; expansion : unit -> polynomial }.

Record database := Database {
  entries : trie entry;
  candidates : trie (list positive);
  history : list (positive * expr);
  next_entry : positive;
  clauses : trie clause;
  next_clause : positive
}.

Definition blank : database := Database Leaf Leaf [] 1 Leaf 1.

Definition learn (b : database) (c : clause) : database :=
  Database (entries b) (candidates b) (history b) (next_entry b)
    (insert (next_clause b) c (clauses b)) (Pos.succ (next_clause b)).

Definition tseitin (e : expr) (f : positive) (parts : list positive) : list clause :=
  match e with
  | App (Op o) _ =>
      match o, parts with
      | Top, _ => [[Yes f]]
      | Bottom, _ => [[No f]]
      | Not, [a] => [[Yes f; Yes a]; [No f; No a]]
      | And, _ => (Yes f :: map No parts) :: map (fun a => [No f; Yes a]) parts
      | Or, _ => (No f :: map Yes parts) :: map (fun a => [Yes f; No a]) parts
      | Implies, [a; b] => [[Yes f; Yes a]; [Yes f; No b]; [No f; No a; Yes b]]
      | Iff, [a; b] => [[No f; No a; Yes b]; [No f; Yes a; No b]; [Yes f; Yes a; Yes b]; [Yes f; No a; No b]]
      | IfProp, [c; a; b] => [[No f; No c; Yes a]; [No f; Yes c; Yes b]; [Yes f; No c; No a]; [Yes f; Yes c; No b]]
      | _, _ => []
      end
  | _ => []
  end.

Definition expanded (known : trie entry) (i : positive) : polynomial :=
  match lookup i known with Some n => expansion n tt | None => unknown i end.

Definition small_exponent (args : list expr) : option N :=
  match args with
  | _ :: App (Literal z) _ :: _ => if z <=? 16 then match z with 0 => Some N0 | Zpos n => Some (Npos n) | _ => None end else None
  | _ => None
  end.

Definition expand (known : trie entry) (e : expr) (i : positive) (parts : list positive) : polynomial :=
  match e with
  | App (Literal z) _ => constant z
  | App (Op o) args =>
      match o, parts with
      | Neg, [a] => minus [] (expanded known a)
      | Add, [a; b] => plus (expanded known a) (expanded known b)
      | Sub, [a; b] => minus (expanded known a) (expanded known b)
      | Mul, [a; b] => times (expanded known a) (expanded known b)
      | Pow, [a; _] =>
          match small_exponent args with
          | Some (Npos n) => Pos.iter (times (expanded known a)) (constant 1) n
          | Some N0 => constant 1
          | None => unknown i
          end
      | _, _ => unknown i
      end
  | _ => unknown i
  end.

Fixpoint fingerprint (e : expr) : positive :=
  match e with
  | Var _ x => name_key x
  | Bound _ n => n
  | App h args => fold_left (fun sum a => Pos.add sum (fingerprint a)) args (head_key h)
  | Quant _ _ body => fingerprint body
  end.

Definition hash (e : expr) (parts : list positive) : positive :=
  match e, parts with
  | App _ _, a :: rest => xO (fold_left (fun sum i => Pos.add (xO sum) i) rest a)
  | _, _ => xI (fingerprint e)
  end.

Definition matches (known : trie entry) (e : expr) (parts : list positive) (i : positive) : bool :=
  match lookup i known with
  | Some n =>
      match e, term n with
      | App g _, App h _ => if same_head g h then same_list Pos.eqb parts (operands n) else false
      | _, f => same_expr e f
      end
  | None => false
  end.

Definition place (e : expr) (sure : bool) (parts : list positive) (b : database) : database * positive :=
  let key := hash e parts in
  let rivals := bucket key (candidates b) in
  let known := entries b in
  match find (matches known e parts) rivals with
  | Some i => (b, i)
  | None =>
      let i := next_entry b in
      let new := {| term := e; plain := sure; operands := parts; expansion _ := expand known e i parts |} in
      (fold_left learn (tseitin e i parts)
         (Database (insert i new known) (insert key (i :: rivals) (candidates b)) ((i, e) :: history b)
            (Pos.succ i) (clauses b) (next_clause b)), i)
  end.

(** A short form has the variable [Entry i] for the plain term [i], which then costs no more than
    a variable to check and to number. *)
Definition named_by (known : trie entry) (x : name) : option (positive * expr) :=
  match x with
  | Entry i => match lookup i known with Some n => if plain n then Some (i, term n) else None | None => None end
  | _ => None
  end.

Definition spelled (known : trie entry) (s : sort) (x : name) : expr :=
  match named_by known x with Some (_, e) => cast s e | None => Var s x end.

Definition resolve (known : trie entry) : expr -> expr := rename (spelled known).

Definition in_turn (one : expr -> expr -> database -> database * positive) :
    list expr -> list expr -> database -> database * list positive :=
  fix each shorts es b :=
    match shorts with
    | [] => (b, [])
    | short :: rest => let (b, i) := one short (hd top es) b in let (b, numbers) := each rest (tl es) b in (b, i :: numbers)
    end.

Definition arguments_of (e : expr) : list expr := match e with App _ args => args | _ => [] end.

(** Numbers [e], which [short] resolves to. If [sure], that is a value. *)
Fixpoint enter (dec : positive -> bool) (known : trie entry) (sure : bool) (short e : expr) (b : database) : database * positive :=
  let sure := if sure then true else is_value dec short in
  match short with
  | App _ args => let (b, parts) := in_turn (enter dec known sure) args (arguments_of e) b in place e sure parts b
  | Var s x =>
      match named_by known x with
      | Some (i, t) => if same_sort s (sort_of t) then (b, i) else place (zero s) true [] b
      | None => place e sure [] b
      end
  | _ => place e sure [] b
  end.

(** Adds the clause that one of [no] fails or one of [yes] holds. *)
Definition assume dec (known : trie entry) (no yes : list expr) (b : database) : database :=
  let (b, ns) := in_turn (enter dec known false) no (map (resolve known) no) b in
  let (b, ys) := in_turn (enter dec known false) yes (map (resolve known) yes) b in
  learn b (map No ns ++ map Yes ys).

(** ** Unit propagation *)

Definition falsify (t : trie bool) (l : literal) : trie bool :=
  match l with Yes i => insert i false t | No i => insert i true t end.

Definition negate (l : literal) : literal := match l with Yes i => No i | No i => Yes i end.

Definition is_open (t : trie bool) (l : literal) : bool :=
  match l with
  | Yes i => match lookup i t with Some false => false | _ => true end
  | No i => match lookup i t with Some true => false | _ => true end
  end.

Definition same_literal (k l : literal) : bool :=
  match k, l with Yes i, Yes j | No i, No j => Pos.eqb i j | _, _ => false end.

Fixpoint propagate (known : trie clause) (premises : list positive) (t : trie bool) : bool :=
  match premises with
  | [] => false
  | k :: rest =>
      match lookup k known with
      | None => false
      | Some c =>
          match filter (is_open t) c with
          | [] => true
          | l :: others => if forallb (same_literal l) others then propagate known rest (falsify t (negate l)) else false
          end
      end
  end.

Definition is_rup (b : database) (c : clause) (premises : list positive) : bool :=
  propagate (clauses b) premises (fold_left falsify c Leaf).

(** ** Farkas sums *)

Definition at_least (known : trie entry) (a b : positive) (gap : Z) : polynomial :=
  minus (minus (expanded known a) (expanded known b)) (constant gap).

(** A polynomial that is not negative, or with [true] zero, where the comparison fails or holds. *)
Definition comparison_slack (known : trie entry) (o : operator) (fails : bool) (a b : positive) : option (bool * polynomial) :=
  match o, fails with
  | AtMost, false | Greater, true => Some (false, at_least known b a 0)
  | Less, false | AtLeast, true => Some (false, at_least known b a 1)
  | AtLeast, false | Less, true => Some (false, at_least known a b 0)
  | Greater, false | AtMost, true => Some (false, at_least known a b 1)
  | Equal, false | Unequal, true => Some (true, at_least known a b 0)
  | _, _ => None
  end.

(** The same where the literal is false. *)
Definition slack (known : trie entry) (l : literal) : option (bool * polynomial) :=
  let (i, fails) := match l with Yes i => (i, true) | No i => (i, false) end in
  match lookup i known with
  | Some {| term := App (Op o) _; operands := [a; b] |} => comparison_slack known o fails a b
  | _ => None
  end.

Fixpoint farkas (known : trie entry) (weighted : list (literal * Z)) (sum : polynomial) : bool :=
  match weighted with
  | [] => match sum with [([], Zneg _)] => true | _ => false end
  | (l, c) :: rest =>
      match slack known l with
      | Some (exact, p) => if exact || (0 <=? c) then farkas known rest (plus (scale [] c p) sum) else false
      | None => false
      end
  end.

(** ** Soundness

    The audit walks the proof of each lemma that is used, and Coq's own about order are long. *)

Local Lemma difference_weak a b : ~ a < b -> 0 <= a - b.
Proof. unfold Z.lt. rewrite Z.compare_sub. destruct (a - b); [discriminate..|intros []; reflexivity]. Qed.

Local Lemma difference_strict a b : ~ a <= b -> 0 <= a - b - 1.
Proof. unfold Z.le at 1. rewrite Z.compare_sub. destruct (a - b) as [|[]|]; try discriminate; intros []; discriminate. Qed.

Local Lemma not_negative a b : 0 <= a -> 0 <= b -> 0 <= a + b /\ 0 <= a * b.
Proof. intros A B. destruct a, b; split; try discriminate; first [destruct (A eq_refl)|destruct (B eq_refl)]. Qed.

Section Soundness.
  Context (W : interpretation) (dec : positive -> bool) (rho : name -> value).
  Notation den := (denote W rho Leaf).

  Definition are_plain (known : trie entry) : Prop := forall x i e, named_by known x = Some (i, e) -> is_value dec e = true.

  Lemma resolve_value known e : are_plain known -> is_value dec e = true -> is_value dec (resolve known e) = true.
  Proof.
    intros values. induction e as [s x| |h args IH|] using expr_induction; try discriminate.
    - intros _. unfold resolve, rename, substitute, spelled. destruct (named_by known x) as [[i e]|] eqn:N; [|reflexivity].
      apply values in N. unfold cast. destruct s, (sort_of e); auto.
    - simpl. intros [-> each]%andb_prop. simpl. induction IH as [|a args one _ rest]; [reflexivity|].
      apply andb_prop in each. apply andb_true_intro. split; [apply one|apply rest]; apply each.
  Qed.

  Section Valuation.
    Context (V : positive -> meaning).
    Notation sum_of := (total (fun i => int (V i))).

    Definition is_false (l : literal) : Prop := match l with Yes i => ~ prop (V i) | No i => ~ ~ prop (V i) end.
    Definition clause_holds (c : clause) : Prop := ~ Forall is_false c.

    Definition entry_holds (i : positive) (n : entry) : Prop :=
      V i = den (term n) /\ sum_of (expansion n tt) = int (V i) /\
      (forall h args, term n = App h args -> V i = apply W h (map V (operands n))) /\
      (plain n = true -> is_value dec (term n) = true).

    Definition sound (b : database) : Prop :=
      everywhere entry_holds (entries b) /\ everywhere (fun _ => clause_holds) (clauses b).

    Definition tracks (b : database) : Prop := Forall (fun p => V (fst p) = den (snd p)) (history b).

    Lemma learn_sound b c : clause_holds c -> sound b -> sound (learn b c).
    Proof. intros new [known old]. split; [exact known|apply everywhere_insert; assumption]. Qed.

    Lemma tseitin_holds h args f parts : V f = apply W h (map V parts) -> Forall clause_holds (tseitin (App h args) f parts).
    Proof.
      destruct h as [| | |o]; [constructor..|]. intros E. apply (f_equal prop) in E.
      pose proof (junction_all V parts) as every. pose proof (junction_any V parts) as some.
      assert (unfolded : forall c, ~ fold_right (fun l => and (is_false l)) True c -> clause_holds c).
      { clear. intros c H F. apply H. clear H. induction F; simpl; auto. }
      destruct o; try exact (Forall_nil _).
      4: { simpl in E. rewrite <- E in every. clear - every unfolded. constructor.
           - intros F. apply (Forall_inv F), every. exfalso. refine (_ (fun H => Forall_inv F (proj2 every H))).
             apply Forall_inv_tail in F. clear - F. induction parts as [|a rest IH]; intros no; [apply no; constructor|].
             apply (Forall_inv F). intros one. apply (IH (Forall_inv_tail F)). auto.
           - apply Forall_map, Forall_forall. intros a member. apply unfolded. simpl.
             rewrite Forall_forall in every. intros (yes & no & _). apply yes. intros all. exact (no (proj1 every all a member)). }
      4: { simpl in E. rewrite <- E in some. clear - some unfolded. constructor.
           - intros F. apply (Forall_inv F). intros [a member yes]%some.
             apply Forall_inv_tail in F. rewrite Forall_map, Forall_forall in F. exact (F a member yes).
           - apply Forall_map, Forall_forall. intros a member. apply unfolded. simpl.
             intros (no & yes & _). apply yes. intros one. apply no, some. eauto. }
      all: clear every some; cbn [tseitin]; repeat match goal with |- Forall _ (match ?parts with _ => _ end) => destruct parts end;
        repeat (refine (Forall_cons _ (unfolded _ _) _) || refine (Forall_nil _)); clear - E; simpl in E |- *; destruct (eq_sym E); clear;
        unfold if_then_else, iff, not; intros all; repeat match type of all with _ /\ _ => destruct all as [? all] end;
        repeat match goal with H : (_ -> False) -> False |- _ => apply H; clear H; intros H end;
        repeat match goal with H : _ /\ _ |- _ => destruct H | H : _ \/ _ |- _ => destruct H end; auto.
      all: match goal with H : _ -> False |- _ => solve [apply H; repeat split; intros; first [assumption|exfalso; auto]] end.
    Qed.

    Lemma expanded_total known i : everywhere entry_holds known -> sum_of (expanded known i) = int (V i).
    Proof.
      intros H. unfold expanded. destruct (lookup i known) eqn:E; [apply (H _ _ E)|exact (total_unknown _ i)].
    Qed.

    Definition parts_of (e : expr) (parts : list positive) : Prop :=
      forall h args, e = App h args -> map V parts = map den args.

    Lemma expand_total known e i parts : everywhere entry_holds known -> parts_of e parts -> V i = den e ->
      sum_of (expand known e i parts) = int (V i).
    Proof.
      intros H fit E. pose proof (total_unknown (fun i => int (V i)) i) as opaque.
      destruct e as [| |[z| | |o] args|]; try exact opaque; [rewrite E; apply total_constant|].
      specialize (fit _ _ eq_refl). simpl in E. rewrite <- fit in E.
      destruct o; try exact opaque; revert fit E; destruct parts as [|a [|b [|]]]; try exact (fun _ _ => opaque); intros fit E; unfold expand.
      1-4: refine (eq_trans _ (f_equal int (eq_sym E))); pose proof (fun i => expanded_total known i H) as each.
      1: exact (eq_trans (total_minus _ [] (expanded known a)) (f_equal Z.opp (each a))).
      1: exact (eq_trans (total_plus _ _ _) (f_equal2 Z.add (each a) (each b))).
      1: exact (eq_trans (total_minus _ _ _) (f_equal2 Z.sub (each a) (each b))).
      1: exact (eq_trans (total_times _ _ _) (f_equal2 Z.mul (each a) (each b))).
      destruct args as [|x [|[| |[z| | |] ?|] ?]]; try exact opaque. injection fit as _ B _.
      simpl small_exponent. destruct (z <=? 16), z; try exact opaque; rewrite E; simpl int; rewrite B; [reflexivity|].
      rewrite total_power, (expanded_total _ _ H). reflexivity.
    Qed.

    Lemma place_sound e sure parts b : let (b', i) := place e sure parts b in
      tracks b' -> tracks b /\ (sound b -> parts_of e parts -> (sure = true -> is_value dec e = true) -> sound b' /\ V i = den e).
    Proof.
      unfold place. destruct (find _ _) as [i|] eqn:F.
      - intros T. split; [exact T|]. intros S fit _. split; [exact S|].
        apply find_some, proj2 in F. unfold matches in F. destruct (lookup i (entries b)) as [n|] eqn:L; [|discriminate].
        destruct (proj1 S _ _ L) as (whole & _ & split & _).
        assert (general : same_expr e (term n) = true -> V i = den e) by (intros ->%same_expr_eq; exact whole).
        destruct e as [| |g args|]; auto. destruct (term n) as [| |h others|]; auto.
        destruct (same_head g h) eqn:H; [|discriminate]. apply Peqb_true_eq, head_key_injective in H.
        apply same_list_eq in F; [|apply Forall_forall; auto using Peqb_true_eq].
        rewrite (split _ _ eq_refl), <- F, (fit _ _ eq_refl), H. reflexivity.
      - assert (past : forall cs b, history (fold_left learn cs b) = history b) by (induction cs; intros; simpl; rewrite ?IHcs; reflexivity).
        assert (learned : forall cs, Forall clause_holds cs -> forall b, sound b -> sound (fold_left learn cs b))
          by (induction 1; simpl; auto using learn_sound).
        unfold tracks. rewrite past. intros T. pose proof (Forall_inv T) as E. simpl in E.
        split; [exact (Forall_inv_tail T)|]. intros [known old] fit value. split; [|exact E].
        assert (split : forall h args, e = App h args -> V (next_entry b) = apply W h (map V parts))
          by (intros h args ->; rewrite (fit _ _ eq_refl); exact E).
        apply learned; [destruct e; try apply Forall_nil; eapply tseitin_holds, split, eq_refl|].
        split; [|exact old]. apply everywhere_insert; [|exact known].
        split; [exact E|split; [apply expand_total; assumption|exact (conj split value)]].
    Qed.

    Section Entering.
      Context (known : trie entry).
      Notation full := (resolve known).

      Lemma named_holds x i e : everywhere entry_holds known -> named_by known x = Some (i, e) -> V i = den e /\ is_value dec e = true.
      Proof.
        intros H. destruct x as [| | | | | |j]; try discriminate. simpl. destruct (lookup j known) as [n|] eqn:L; [|discriminate].
        destruct (plain n) eqn:P; [|discriminate]. intros [= <- <-]. split; apply (H _ _ L), P || apply (H _ _ L).
      Qed.

      Lemma known_plain : everywhere entry_holds known -> are_plain known.
      Proof. intros H x i e N. exact (proj2 (named_holds x i e H N)). Qed.

      Definition enters (e : expr) : Prop := forall sure b, let (b', i) := enter dec known sure e (full e) b in
        tracks b' -> tracks b /\
        (everywhere entry_holds known -> (sure = true -> is_value dec e = true) -> sound b -> sound b' /\ V i = den (full e)).

      Lemma in_turn_sound es : Forall enters es -> forall sure b,
        let (b', numbers) := in_turn (enter dec known sure) es (map full es) b in
        tracks b' -> tracks b /\
        (everywhere entry_holds known -> (sure = true -> forallb (is_value dec) es = true) -> sound b ->
         sound b' /\ map V numbers = map den (map full es)).
      Proof.
        induction 1 as [|e es one _ IH]; intros sure b; simpl; [auto|].
        specialize (one sure b). destruct (enter dec known sure e _ b) as [b1 i].
        specialize (IH sure b1). destruct (in_turn _ es _ b1) as [b2 numbers].
        intros [[T first]%one rest]%IH. split; [exact T|]. intros K values S.
        destruct (first K (fun yes => proj1 (andb_prop _ _ (values yes))) S) as [S1 <-].
        destruct (rest K (fun yes => proj2 (andb_prop _ _ (values yes))) S1) as [S2 <-]. auto.
      Qed.

      Lemma enter_sound e : enters e.
      Proof.
        assert (checked : forall (sure : bool) e, (sure = true -> is_value dec e = true) ->
                  (if sure then true else is_value dec e) = true -> is_value dec e = true) by (intros []; auto).
        assert (leaf : forall e f (sure : bool) b, f = full e -> arguments_of f = [] ->
                  let (b', i) := place f (if sure then true else is_value dec e) [] b in tracks b' -> tracks b /\
                  (everywhere entry_holds known -> (sure = true -> is_value dec e = true) -> sound b -> sound b' /\ V i = den f)).
        { intros g f sure b E none. pose proof (place_sound f (if sure then true else is_value dec g) [] b) as H. destruct (place _ _ _ b).
          intros [T new]%H. split; [exact T|]. intros K value S. apply (new S); [intros h args ->; simpl in none; subst; reflexivity|].
          subst f. eauto using resolve_value, known_plain. }
        induction e as [s x| |h args IH|] using expr_induction; intros sure b; try (apply leaf; reflexivity).
        - pose proof (fun f => leaf (Var s x) f sure b) as own. revert own. cbn [enter resolve rename substitute is_value]. unfold spelled.
          destruct (named_by known x) as [[i t]|] eqn:N; [|intros own; apply own; reflexivity].
          unfold cast. destruct sure, s, (sort_of t); intros own; try exact (own _ eq_refl eq_refl);
            intros T; (split; [exact T|]); intros K _ S; exact (conj S (proj1 (named_holds _ _ _ K N))).
        - cbn [enter]. specialize (checked sure (App h args)). revert checked. generalize (if sure then true else is_value dec (App h args)).
          intros certain checked. apply in_turn_sound with (sure := certain) (b := b) in IH.
          change (arguments_of (full (App h args))) with (map full args). destruct (in_turn _ args _ b) as [b1 parts].
          pose proof (place_sound (full (App h args)) certain parts b1) as last. destruct (place _ _ parts b1) as [b2 i].
          intros [[T first]%IH rest]%last. split; [exact T|]. intros K value S.
          destruct (first K (fun yes => proj2 (andb_prop _ _ (checked value yes))) S) as [S1 E].
          apply (rest S1); [intros ? ? [= _ <-]; exact E|]. auto using resolve_value, known_plain.
      Qed.

      Definition possible (no yes : list expr) : Prop :=
        ~ (Forall (fun e => ~ ~ prop (den (full e))) no /\ Forall (fun e => ~ prop (den (full e))) yes).

      Lemma assume_sound no yes b : tracks (assume dec known no yes b) -> tracks b /\
        (everywhere entry_holds known -> sound b -> possible no yes -> sound (assume dec known no yes b)).
      Proof.
        assert (each : forall es, Forall enters es) by (intros es; apply Forall_forall; auto using enter_sound).
        unfold assume. pose proof (in_turn_sound no (each _) false b) as one. destruct (in_turn _ no _ b) as [b1 ns].
        pose proof (in_turn_sound yes (each _) false b1) as two. destruct (in_turn _ yes _ b1) as [b2 ys].
        intros T. apply two in T. destruct T as [[T first]%one rest]. split; [exact T|]. intros K S H.
        destruct (first K) as [S1 N]; [discriminate|exact S|]. destruct (rest K) as [S2 Y]; [discriminate|exact S1|].
        apply learn_sound; [|exact S2]. intros [n y]%Forall_app. apply H. rewrite map_map in N, Y. split.
        - apply (Forall_map (fun e => den (full e)) (fun m => ~ ~ prop m)). rewrite <- N. exact (proj2 (Forall_map V _ _) (proj1 (Forall_map No _ _) n)).
        - apply (Forall_map (fun e => den (full e)) (fun m => ~ prop m)). rewrite <- Y. exact (proj2 (Forall_map V _ _) (proj1 (Forall_map Yes _ _) y)).
      Qed.
    End Entering.

    Definition assigns : trie bool -> Prop := everywhere (fun i (b : bool) => is_false (if b then No i else Yes i)).

    Lemma falsify_assigns t l : is_false l -> assigns t -> assigns (falsify t l).
    Proof. destruct l; intros; apply everywhere_insert; assumption. Qed.

    Lemma is_rup_sound b c premises : sound b -> is_rup b c premises = true -> clause_holds c.
    Proof.
      intros [_ known] H F. unfold is_rup in H.
      assert (A : assigns (fold_left falsify c Leaf)).
      { generalize (everywhere_leaf _ : assigns Leaf). generalize (@Leaf bool). clear H. induction F; simpl; auto using falsify_assigns. }
      revert H A. generalize (fold_left falsify c Leaf). clear c F.
      induction premises as [|k rest IH]; intros t H A; [discriminate|]. simpl in H.
      destruct (lookup k (clauses b)) as [c|] eqn:L; [|discriminate].
      assert (left_open : ~ forall l, In l (filter (is_open t) c) -> is_false l).
      { intros all. apply (known _ _ L), Forall_forall. intros l member.
        destruct (is_open t l) eqn:O; [apply all, filter_In; auto|].
        destruct l as [i|i]; simpl in O; destruct (lookup i t) as [[]|] eqn:E; try discriminate; exact (A _ _ E). }
      destruct (filter (is_open t) c) as [|l others]; [apply left_open; intros l []|].
      destruct (forallb _ others) eqn:S; [|discriminate]. apply (IH _ H), falsify_assigns; [|exact A].
      assert (N : ~ is_false l).
      { intros F. apply left_open. intros m [<-|member]; [exact F|]. apply (proj1 (forallb_forall _ _) S) in member.
        destruct l, m; try discriminate; apply Peqb_true_eq in member; subst; exact F. }
      destruct l; [exact N|exact (fun yes => N (fun no => no yes))].
    Qed.

    Lemma comparison_slack_sound known o (fails : bool) x y : everywhere entry_holds known ->
      match comparison_slack known o fails x y with
      | Some (exact, p) =>
          let P := prop (operate o [V x; V y]) in (if fails then ~ P else ~ ~ P) -> if exact then sum_of p = 0 else 0 <= sum_of p
      | None => True
      end.
    Proof.
      intros H.
      assert (gap : forall a b g, sum_of (at_least known a b g) = int (V a) - int (V b) - g)
        by (intros; unfold at_least; rewrite !total_minus, total_constant, !(expanded_total _ _ H); reflexivity).
      assert (weak : forall a b, ~ int (V a) < int (V b) -> 0 <= sum_of (at_least known a b 0))
        by (intros a b N; rewrite gap, Z.sub_0_r; apply difference_weak, N).
      assert (strict : forall a b, ~ int (V a) <= int (V b) -> 0 <= sum_of (at_least known a b 1))
        by (intros a b N; rewrite gap; apply difference_strict, N).
      assert (equal : forall a b, ~ int (V a) <> int (V b) -> sum_of (at_least known a b 0) = 0).
      { intros a b N. rewrite gap, Z.sub_0_r. destruct (Z.eq_dec (int (V a)) (int (V b))) as [->|]; [apply Z.sub_diag|contradiction]. }
      clear gap H. destruct o; try exact I; destruct fails; try exact I; cbn [comparison_slack]; intros no.
      1, 2: exact (equal _ _ no).
      - exact (weak _ _ no).
      - exact (strict _ _ (fun N => no (fun M => N (Z.lt_gt _ _ M)))).
      - exact (strict _ _ no).
      - exact (weak _ _ (fun N => no (fun M => M (Z.lt_gt _ _ N)))).
      - exact (weak _ _ (fun N => no (Z.lt_gt _ _ N))).
      - exact (strict _ _ no).
      - exact (strict _ _ (fun N => no (Z.le_ge _ _ N))).
      - exact (weak _ _ (fun N => no (fun M => M N))).
    Qed.

    Lemma slack_sound known l exact p : everywhere entry_holds known -> slack known l = Some (exact, p) ->
      is_false l -> if exact then sum_of p = 0 else 0 <= sum_of p.
    Proof.
      intros H. unfold slack. destruct (match l with Yes i => _ | No i => _ end) as [i fails] eqn:sign.
      destruct (lookup i known) as [[[| |[| | |o] args|] sure parts f]|] eqn:L; try discriminate.
      destruct parts as [|a [|b [|]]]; try discriminate. intros E F.
      generalize (comparison_slack_sound known o fails a b H). rewrite E. intros sound. apply sound.
      rewrite <- (proj1 (proj2 (proj2 (H _ _ L))) _ _ eq_refl : V i = operate o [V a; V b]). destruct l; injection sign as <- <-; exact F.
    Qed.

    Lemma farkas_sound b weighted : sound b -> farkas (entries b) weighted [] = true -> clause_holds (map fst weighted).
    Proof.
      intros [known _] H F. revert H. generalize (Z.le_refl 0 : 0 <= sum_of []). generalize (@nil (monomial * Z)).
      induction weighted as [|[l c] rest IH]; intros sum positive H.
      - destruct sum as [|[[|] []] [|]]; try destruct (diff_false_true H). exact (positive eq_refl).
      - simpl in H. destruct (slack (entries b) l) as [[exact p]|] eqn:S; [|discriminate].
        destruct (exact || (0 <=? c)) eqn:C; [|discriminate]. refine (IH (Forall_inv_tail F) _ _ H).
        rewrite total_plus, total_multiple. apply not_negative; [|exact positive].
        pose proof (slack_sound _ _ _ _ known S (Forall_inv F)) as P. destruct exact.
        + rewrite P, Z.mul_0_r. apply Z.le_refl.
        + apply not_negative; [apply Z.leb_le, C|exact P].
    Qed.
  End Valuation.

  (** All that the database says is true, whatever its numbers are taken to mean. *)
  Definition truthful (b : database) : Prop := forall V, tracks V b -> sound V b.

  Lemma blank_truthful : truthful blank.
  Proof. intros V _. split; apply everywhere_leaf. Qed.

  Lemma assume_truthful no yes b : (are_plain (entries b) -> possible (entries b) no yes) ->
    truthful b -> truthful (assume dec (entries b) no yes b).
  Proof. intros H old V [S%old new]%assume_sound. exact (new (proj1 S) S (H (known_plain V _ (proj1 S)))). Qed.

  (** The same for formulas that are not short. *)
  Lemma state_truthful no yes b : ~ (Forall (fun e => ~ ~ prop (den e)) no /\ Forall (fun e => ~ prop (den e)) yes) ->
    truthful b -> truthful (assume dec Leaf no yes b).
  Proof.
    intros H old V [S%old new]%assume_sound. apply (new (everywhere_leaf _) S). intros [N Y]. apply H.
    assert (same : forall e, prop (den (resolve Leaf e)) <-> prop (den e))
      by (intros e; apply rename_alike; intros s []; apply var_stands; reflexivity).
    split; [revert N|revert Y]; apply Forall_impl; intros e; [exact (proj1 (not_iff_compat (not_iff_compat (same e))))|exact (proj1 (not_iff_compat (same e)))].
  Qed.

  Lemma learn_truthful b c : (forall V, sound V b -> clause_holds V c) -> truthful b -> truthful (learn b c).
  Proof. intros H old V T. apply learn_sound; auto. Qed.

  Fixpoint descends (above : positive) (past : list (positive * expr)) : bool :=
    match past with [] => true | (i, _) :: rest => if Pos.ltb i above then descends i rest else false end.

  Definition refutes (b : database) (premises : list positive) : bool :=
    is_rup b [] premises && descends (next_entry b) (history b).

  Lemma refutes_sound b premises : refutes b premises = true -> ~ truthful b.
  Proof.
    intros [conflict ordered]%andb_prop H.
    assert (T : exists V, Forall (fun p => (fst p < next_entry b)%positive /\ V (fst p) = den (snd p)) (history b)).
    { revert ordered. generalize (next_entry b). clear.
      induction (history b) as [|[i e] past IH]; intros above; [exists (fun _ => numeric 0); constructor|].
      simpl. destruct (Pos.ltb_spec i above) as [below|]; [|discriminate]. intros [V old]%IH.
      exists (fun j => if Pos.ltb j i then V j else den e). constructor; [simpl; rewrite Pos.ltb_irrefl; auto|].
      revert old. apply Forall_impl. intros p [less E]. rewrite (proj2 (Pos.ltb_lt _ _) less). eauto using Pos.lt_trans. }
    destruct T as [V T]. refine (is_rup_sound V b [] premises (H V _) conflict (Forall_nil _)).
    revert T. apply Forall_impl. intros p. apply proj2.
  Qed.
End Soundness.
