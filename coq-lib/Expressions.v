(** * Expressions as data

    The meaning of an expression computes to the text of the statement file, so a
    certificate ties its data to its statement by conversion. *)

From Coq Require Import Bool.
Require Import RL.Machines RL.Data RL.Tries.
Local Open Scope Z_scope.

Variant sort := Integer | Boolean | Data.

(** A variable of the machine. One that is [Held] is a map or a record. *)
Variant slot := Scalar (x : variable) | Held (n : positive).

Variant name :=
| Here                            (* the state's node *)
| Stored (x : slot)               (* a variable of the machine *)
| Param (n : positive)            (* of a theorem, a fact or a definition *)
| Chosen (n : positive)           (* an edge's choice, once made *)
| Ghost (n : positive)            (* a part of a measure, as it was before a move *)
| Fresh (round n : positive)      (* a witness that a plan names *)
| Entry (n : positive).           (* in a plan, short for a term that the checker has met *)

Variant operator :=
| Neg | Add | Sub | Mul | Div | Mod | Pow | Gcd | Abs | Min | Max | IfInt
| Equal | Unequal | Less | AtMost | Greater | AtLeast
| Top | Bottom | Not | And | Or | Implies | Iff | IfProp
| IfData | Same.

(** A [Symbol] is an operator of a theory. The checker knows of it only what facts say. *)
Variant head := Literal (z : Z) | Call (s : sort) (k : positive) | Symbol (s : sort) (k : positive) | Op (o : operator).

(** A universal whose body holds a quantifier is read classically: its body is doubly negated. *)
Variant quantifier := ForSome | ForAll | ForAllClassically.

Definition universal (u : quantifier) : bool := match u with ForSome => false | _ => true end.
Definition hedge (u : quantifier) (P : Prop) : Prop := match u with ForAllClassically => ~ ~ P | _ => P end.

Record binder := Binder { binder_sort : sort; number_of : positive }.

(** A quantifier ranges over a whole sort; the limits of its variables are part of its body. *)
Inductive expr :=
| Var (s : sort) (x : name)
| Bound (s : sort) (n : positive)
| App (h : head) (args : list expr)
| Quant (u : quantifier) (vars : list binder) (body : expr).

Lemma expr_induction (P : expr -> Prop) :
  (forall s x, P (Var s x)) -> (forall s n, P (Bound s n)) ->
  (forall h args, Forall P args -> P (App h args)) ->
  (forall u vars body, P body -> P (Quant u vars body)) -> forall e, P e.
Proof.
  intros var bound app quant. fix IH 1. intros [s x|s n|h args|u vars body].
  - apply var.
  - apply bound.
  - apply app. induction args as [|a args rest]; constructor; [apply IH|exact rest].
  - apply quant, IH.
Qed.

Definition num (z : Z) : expr := App (Literal z) [].
Definition top : expr := App (Op Top) [].
Definition bottom : expr := App (Op Bottom) [].
Definition op1 o a : expr := App (Op o) [a].
Definition op2 o a b : expr := App (Op o) [a; b].
Definition op3 o a b c : expr := App (Op o) [a; b; c].
Definition all (parts : list expr) : expr :=
  match parts with [] => top | [e] => e | _ => App (Op And) parts end.
Definition any (parts : list expr) : expr :=
  match parts with [] => bottom | [e] => e | _ => App (Op Or) parts end.
Definition same (s : sort) : expr -> expr -> expr := op2 match s with Integer => Equal | Boolean => Iff | Data => Same end.

Definition sort_of_slot (x : slot) : sort := match x with Scalar (Bool _) => Boolean | Scalar _ => Integer | Held _ => Data end.
Definition stored (x : slot) : expr := Var (sort_of_slot x) (Stored x).
Definition slot_key (x : slot) : positive := match x with Scalar x => xO (variable_key x) | Held n => xI n end.

Lemma slot_key_injective x y : slot_key x = slot_key y -> x = y.
Proof. destruct x, y; intros [=]; f_equal; auto using variable_key_injective. Qed.

(** ** Meaning *)

Record value := Value { int_of : Z; bool_of : bool; data_of : data }.
Definition integer (z : Z) : value := Value z false (Number 0).
Definition boolean (b : bool) : value := Value 0 b (Number 0).
Definition datum (d : data) : value := Value 0 false d.
Definition argument (values : list value) (n : positive) : value := item (integer 0) values n.

(** An expression is read as an integer, as a test, as a proposition and as data. *)
Record meaning := Meaning { int : Z; test : bool; prop : Prop; contents : data }.
Definition numeric (z : Z) : meaning := Meaning z false (false = true) (Number 0).
Definition verdict (b : bool) (P : Prop) : meaning := Meaning 0 b P (Number 0).
Definition structured (d : data) : meaning := Meaning 0 false (false = true) d.
Definition value_of (m : meaning) : value := Value (int m) (test m) (contents m).
Definition inject (s : sort) (v : value) : meaning :=
  match s with
  | Integer => numeric (int_of v)
  | Boolean => verdict (bool_of v) (bool_of v = true)
  | Data => structured (data_of v)
  end.

Fixpoint junction {A} (unit : A) (join : A -> A -> A) (part : meaning -> A) (ms : list meaning) : A :=
  match ms with
  | [] => unit
  | m :: rest => match rest with [] => part m | _ => join (part m) (junction unit join part rest) end
  end.

Definition first_of (ms : list meaning) := match ms with m :: _ => m | _ => numeric 0 end.
Definition second_of (ms : list meaning) := match ms with _ :: m :: _ => m | _ => numeric 0 end.
Definition third_of (ms : list meaning) := match ms with _ :: _ :: m :: _ => m | _ => numeric 0 end.

Definition operate (o : operator) (ms : list meaning) : meaning :=
  let a := first_of ms in
  let b := second_of ms in
  match o with
  | Neg => numeric (- int a)
  | Add => numeric (int a + int b)
  | Sub => numeric (int a - int b)
  | Mul => numeric (int a * int b)
  | Div => numeric (int a / int b)
  | Mod => numeric (int a mod int b)
  | Pow => numeric (power (int a) (int b))
  | Gcd => numeric (Z.gcd (int a) (int b))
  | Abs => numeric (Z.abs (int a))
  | Min => numeric (Z.min (int a) (int b))
  | Max => numeric (Z.max (int a) (int b))
  | IfInt => numeric (if test a then int b else int (third_of ms))
  | Equal => verdict (int a =? int b) (int a = int b)
  | Unequal => verdict (negb (int a =? int b)) (int a <> int b)
  | Less => verdict (int a <? int b) (int a < int b)
  | AtMost => verdict (int a <=? int b) (int a <= int b)
  | Greater => verdict (int a >? int b) (int a > int b)
  | AtLeast => verdict (int a >=? int b) (int a >= int b)
  | Top => verdict true True
  | Bottom => verdict false False
  | Not => verdict (negb (test a)) (~ prop a)
  | And => verdict (junction true andb test ms) (junction True and prop ms)
  | Or => verdict (junction false orb test ms) (junction False or prop ms)
  | Implies => verdict (implb (test a) (test b)) (prop a -> prop b)
  | Iff => verdict (eqb (test a) (test b)) (prop a <-> prop b)
  | IfProp =>
      verdict (if test a then test b else test (third_of ms))
        (if_then_else (prop a) (prop b) (prop (third_of ms)))
  | IfData => structured (if test a then contents b else contents (third_of ms))
  | Same => verdict false (contents a = contents b)
  end.

(** The meanings of the definitions and symbols, by number. *)
Definition interpretation : Type := positive -> list value -> meaning.

Definition apply (W : interpretation) (h : head) (ms : list meaning) : meaning :=
  match h with
  | Literal z => numeric z
  | Call Boolean k => let m := W k (map value_of ms) in verdict (test m) (prop m)
  | Call s k | Symbol s k => inject s (value_of (W k (map value_of ms)))
  | Op o => operate o ms
  end.

Definition bound_value (locals : trie value) (n : positive) : value :=
  match lookup n locals with Some v => v | None => integer 0 end.

Fixpoint quantify (universal : bool) (vars : list binder) (P : trie value -> Prop) locals : Prop :=
  match vars with
  | [] => P locals
  | Binder s n :: rest =>
      let over A (as_value : A -> value) :=
        if universal then forall a, quantify universal rest P (insert n (as_value a) locals)
        else exists a, quantify universal rest P (insert n (as_value a) locals) in
      match s with Integer => over _ integer | Boolean => over _ boolean | Data => over _ datum end
  end.

Fixpoint denote (W : interpretation) (rho : name -> value) (locals : trie value) (e : expr) : meaning :=
  match e with
  | Var s x => inject s (rho x)
  | Bound s n => inject s (bound_value locals n)
  | App h args => apply W h (map (denote W rho locals) args)
  | Quant u vars body =>
      verdict false (quantify (universal u) vars (fun l => hedge u (prop (denote W rho l body))) locals)
  end.

Definition is_true_in W rho (e : expr) : Prop := prop (denote W rho Leaf e).

(** ** Meanings that agree *)

Definition alike (m n : meaning) : Prop := int m = int n /\ test m = test n /\ (prop m <-> prop n) /\ contents m = contents n.

Lemma alike_refl m : alike m m.
Proof. repeat split; auto. Qed.

Lemma alike_prop {m n} : alike m n -> prop m <-> prop n.
Proof. intros H. apply H. Qed.

Lemma alike_trans m n k : alike m n -> alike n k -> alike m k.
Proof. intros (a & b & c & d) (e & f & g & h). exact (conj (eq_trans a e) (conj (eq_trans b f) (conj (iff_trans c g) (eq_trans d h)))). Qed.

Lemma alike_value m n : alike m n -> value_of m = value_of n.
Proof. intros (i & t & _ & c). unfold value_of. congruence. Qed.

Lemma junction_cons {A} (unit : A) join part m n rest :
  junction unit join part (m :: n :: rest) = join (part m) (junction unit join part (n :: rest)).
Proof. reflexivity. Qed.

Lemma junction_related {A B} (R : A -> B -> Prop) (S : meaning -> meaning -> Prop) u v f g p q ms ns :
  Forall2 S ms ns -> R u v -> (forall m n, S m n -> R (p m) (q n)) ->
  (forall a b c d, R a b -> R c d -> R (f a c) (g b d)) -> R (junction u f p ms) (junction v g q ns).
Proof.
  intros each unit part join. induction each as [|m n ms ns one rest IH]; [exact unit|].
  destruct rest; [exact (part _ _ one)|]. rewrite !junction_cons. auto.
Qed.

Local Lemma equal_alike {m n} : m = n -> alike m n.
Proof. intros <-. apply alike_refl. Qed.

Local Lemma verdict_alike {a b P Q} : a = b -> (P <-> Q) -> alike (verdict a P) (verdict b Q).
Proof. intros E H. exact (conj eq_refl (conj E (conj H eq_refl))). Qed.

Local Lemma and_iff {P Q R S : Prop} : (P <-> Q) -> (R <-> S) -> P /\ R <-> Q /\ S.
Proof. intros H K. exact (iff_trans (and_iff_compat_r _ H) (and_iff_compat_l _ K)). Qed.

Local Lemma or_iff {P Q R S : Prop} : (P <-> Q) -> (R <-> S) -> P \/ R <-> Q \/ S.
Proof. intros H K. exact (iff_trans (or_iff_compat_r _ H) (or_iff_compat_l _ K)). Qed.

Local Lemma implies_iff {P Q R S : Prop} : (P <-> Q) -> (R <-> S) -> (P -> R) <-> (Q -> S).
Proof. intros H K. exact (iff_trans (imp_iff_compat_r _ H) (imp_iff_compat_l _ K)). Qed.

Local Lemma if_iff {P Q R S T U : Prop} : (P <-> Q) -> (R <-> S) -> (T <-> U) -> if_then_else P R T <-> if_then_else Q S U.
Proof. intros H K L. exact (or_iff (and_iff H K) (and_iff (not_iff_compat H) L)). Qed.

Lemma apply_alike W h ms ns : Forall2 alike ms ns -> alike (apply W h ms) (apply W h ns).
Proof.
  intros each.
  assert (values : map value_of ms = map value_of ns) by (induction each; [reflexivity|exact (f_equal2 cons (alike_value _ _ H) IHeach)]).
  destruct h as [z|s k|s k|o]; [apply alike_refl|simpl; destruct values; apply alike_refl..|]. clear values.
  assert (H : alike (first_of ms) (first_of ns) /\ alike (second_of ms) (second_of ns) /\ alike (third_of ms) (third_of ns)).
  { pose proof (alike_refl (numeric 0)). destruct each as [|? ? ? ? ? [|? ? ? ? ? [|]]]; (split; [|split]); assumption. }
  pose proof (fun u f => junction_related eq alike u u f f test test ms ns each eq_refl (fun _ _ H => proj1 (proj2 H)) (fun _ _ _ _ E => f_equal2 f E)) as tests.
  pose proof (fun u f => junction_related iff alike u u f f prop prop ms ns each (iff_refl _) (fun _ _ => alike_prop)) as props.
  destruct H as ((i1 & t1 & p1 & c1) & (i2 & t2 & p2 & c2) & (i3 & t3 & p3 & c3)). clear each.
  pose proof (fun f => f_equal2 (fun a b => numeric (f a b)) i1 i2) as numbers.
  pose proof (fun f P => f_equal2 (fun a b => verdict (f a b) (P a b)) i1 i2) as comparisons.
  destruct o.
  - exact (equal_alike (numbers (fun a _ => - a))).
  - exact (equal_alike (numbers Z.add)).
  - exact (equal_alike (numbers Z.sub)).
  - exact (equal_alike (numbers Z.mul)).
  - exact (equal_alike (numbers Z.div)).
  - exact (equal_alike (numbers Z.modulo)).
  - exact (equal_alike (numbers power)).
  - exact (equal_alike (numbers Z.gcd)).
  - exact (equal_alike (numbers (fun a _ => Z.abs a))).
  - exact (equal_alike (numbers Z.min)).
  - exact (equal_alike (numbers Z.max)).
  - exact (equal_alike (f_equal3 (fun (c : bool) a b => numeric (if c then a else b)) t1 i2 i3)).
  - exact (equal_alike (comparisons Z.eqb eq)).
  - exact (equal_alike (comparisons (fun a b => negb (a =? b)) (fun a b => a <> b))).
  - exact (equal_alike (comparisons Z.ltb Z.lt)).
  - exact (equal_alike (comparisons Z.leb Z.le)).
  - exact (equal_alike (comparisons Z.gtb Z.gt)).
  - exact (equal_alike (comparisons Z.geb Z.ge)).
  - apply alike_refl.
  - apply alike_refl.
  - exact (verdict_alike (f_equal negb t1) (not_iff_compat p1)).
  - exact (verdict_alike (tests _ _) (props _ _ (@and_iff))).
  - exact (verdict_alike (tests _ _) (props _ _ (@or_iff))).
  - exact (verdict_alike (f_equal2 implb t1 t2) (implies_iff p1 p2)).
  - exact (verdict_alike (f_equal2 eqb t1 t2) (and_iff (implies_iff p1 p2) (implies_iff p2 p1))).
  - exact (verdict_alike (f_equal3 (fun c a b : bool => if c then a else b) t1 t2 t3) (if_iff p1 p2 p3)).
  - exact (equal_alike (f_equal3 (fun (c : bool) a b => structured (if c then a else b)) t1 c2 c3)).
  - exact (equal_alike (f_equal2 (fun a b : data => verdict false (a = b)) c1 c2)).
Qed.

Lemma junction_all {A} (f : A -> meaning) items : junction True and prop (map f items) <-> Forall (fun a => prop (f a)) items.
Proof.
  induction items as [|a [|b rest] IH]; split; auto; [repeat constructor; assumption|exact (@Forall_inv _ _ _ _)| |].
  - intros [one others%IH]. auto.
  - intros H. exact (conj (Forall_inv H) (proj2 IH (Forall_inv_tail H))).
Qed.

Lemma junction_any {A} (f : A -> meaning) items : junction False or prop (map f items) <-> exists2 a, In a items & prop (f a).
Proof.
  induction items as [|a [|b rest] IH]; split; [intros []|intros [? []]|exists a; simpl; auto|intros [? [<-|[]] H]; exact H| |].
  - intros [H|[c member H]%IH]; [exists a; [left|]|exists c; [right|]]; auto.
  - intros [c [<-|member] H]; [left; exact H|right; apply IH; exists c; assumption].
Qed.

Lemma all_true W rho l parts : prop (denote W rho l (all parts)) <-> Forall (fun e => prop (denote W rho l e)) parts.
Proof. generalize (junction_all (denote W rho l) parts). destruct parts as [|? [|]]; exact (fun H => H). Qed.

Lemma any_true W rho l parts : prop (denote W rho l (any parts)) <-> exists2 e, In e parts & prop (denote W rho l e).
Proof. generalize (junction_any (denote W rho l) parts). destruct parts as [|? [|]]; exact (fun H => H). Qed.

(** ** Quantifiers, all variables at once *)

Definition coerce (s : sort) (v : value) : value := value_of (inject s v).

Lemma coerce_twice s v : coerce s (coerce s v) = coerce s v.
Proof. destruct s; reflexivity. Qed.

Fixpoint bind (vars : list binder) (values : list value) (locals : trie value) : trie value :=
  match vars with
  | [] => locals
  | x :: rest =>
      bind rest (tl values) (insert (number_of x) (coerce (binder_sort x) (hd (integer 0) values)) locals)
  end.

Lemma quantify_all vars P locals : quantify true vars P locals <-> forall values, P (bind vars values locals).
Proof.
  revert locals. induction vars as [|x vars IH]; intros locals; [split; [auto|intros H; exact (H [])]|].
  split; [destruct x as [[] n]; intros H values; apply IH, H|].
  destruct x as [[] n]; intros H v; apply IH; intros values;
    [exact (H (integer v :: values))|exact (H (boolean v :: values))|exact (H (datum v :: values))].
Qed.

Lemma quantify_some vars P locals : quantify false vars P locals <-> exists values, P (bind vars values locals).
Proof.
  revert locals. induction vars as [|x vars IH]; intros locals; [split; [exists []; auto|intros [? H]; exact H]|].
  split; [|destruct x as [[] n]; intros [values H]; eexists; apply IH; eexists; exact H].
  destruct x as [[] n]; intros [v H]; apply IH in H; destruct H as [values H];
    [exists (integer v :: values)|exists (boolean v :: values)|exists (datum v :: values)]; exact H.
Qed.

Lemma quantify_iff u vars P Q l m : (forall values, P (bind vars values l) <-> Q (bind vars values m)) ->
  quantify u vars P l <-> quantify u vars Q m.
Proof.
  intros H. destruct u; split; [intros every; apply quantify_all; intros values; apply H, quantify_all, every..| |];
    intros [values yes%H]%quantify_some; apply quantify_some; exists values; exact yes.
Qed.

Definition binds (vars : list binder) (n : positive) : bool := existsb (fun x => Pos.eqb n (number_of x)) vars.

Lemma bind_agrees vars n : forall values l m, binds vars n = true \/ bound_value l n = bound_value m n ->
  bound_value (bind vars values l) n = bound_value (bind vars values m) n.
Proof.
  induction vars as [|x vars IH]; intros values l m H; [destruct H as [[=]|H]; exact H|].
  apply IH. unfold bound_value. rewrite !lookup_insert. simpl in H. destruct (Pos.eqb n (number_of x)); auto.
Qed.

Lemma bind_other vars n : binds vars n = false -> forall values l, bound_value (bind vars values l) n = bound_value l n.
Proof.
  induction vars as [|x vars IH]; intros H values l; [reflexivity|]. apply orb_false_elim in H.
  simpl. rewrite IH by apply H. unfold bound_value. rewrite lookup_insert, (proj1 H). reflexivity.
Qed.

(** ** Substitution

    What is put in has no bound variable, so nothing is captured. *)

Fixpoint substitute (free : sort -> name -> expr) (opened : sort -> positive -> option expr) (e : expr) : expr :=
  match e with
  | Var s x => free s x
  | Bound s n => match opened s n with Some v => v | None => e end
  | App h args => App h (map (substitute free opened) args)
  | Quant u vars body => Quant u vars (substitute free (fun s n => if binds vars n then None else opened s n) body)
  end.

Definition stands_for W rho (e : expr) (s : sort) (v : value) : Prop := forall l, alike (denote W rho l e) (inject s v).

Lemma substitute_alike W rho rho' free e : (forall s x, stands_for W rho (free s x) s (rho' x)) ->
  forall opened l l',
    (forall s n, match opened s n with
                 | Some v => stands_for W rho v s (bound_value l' n)
                 | None => bound_value l n = bound_value l' n
                 end) ->
    alike (denote W rho l (substitute free opened e)) (denote W rho' l' e).
Proof.
  intros frees. induction e as [s x|s n|h args IH|u vars body IH] using expr_induction; intros opened l l' bounds.
  - apply frees.
  - specialize (bounds s n). simpl. destruct (opened s n); [apply bounds|]. simpl. rewrite bounds. apply alike_refl.
  - apply apply_alike. induction IH; constructor; auto.
  - assert (H : forall values,
      prop (denote W rho (bind vars values l) (substitute free (fun s n => if binds vars n then None else opened s n) body))
      <-> prop (denote W rho' (bind vars values l') body)).
    { intros values. apply IH. intros s n. destruct (binds vars n) eqn:B; [apply bind_agrees; auto|].
      rewrite !bind_other by exact B. apply bounds. }
    refine (conj eq_refl (conj eq_refl (conj _ eq_refl))). simpl. clear IH frees bounds.
    destruct u; [apply (quantify_iff false)|apply (quantify_iff true)..]; auto. intros values. do 2 apply not_iff_compat. apply H.
Qed.

Definition rename (free : sort -> name -> expr) : expr -> expr := substitute free (fun _ _ => None).

Lemma rename_alike W rho rho' free e l : (forall s x, stands_for W rho (free s x) s (rho' x)) ->
  alike (denote W rho l (rename free e)) (denote W rho' l e).
Proof. intros H. apply substitute_alike; auto. Qed.

Lemma var_stands W rho s x v : rho x = v -> stands_for W rho (Var s x) s v.
Proof. intros <- l. apply alike_refl. Qed.

(** Gives each bound variable that is loose in the expression a free name. *)
Definition open (as_name : positive -> name) : expr -> expr :=
  substitute Var (fun s n => Some (Var s (as_name n))).

Lemma open_alike W rho as_name e l l' : (forall n, rho (as_name n) = bound_value l' n) ->
  alike (denote W rho l (open as_name e)) (denote W rho l' e).
Proof. intros H. apply substitute_alike; auto using var_stands. Qed.

Definition zero (s : sort) : expr := match s with Integer => num 0 | Boolean => bottom | Data => App (Op IfData) [] end.

Lemma zero_stands W rho s : stands_for W rho (zero s) s (integer 0).
Proof. intros l. destruct s; repeat split; simpl; auto; easy. Qed.

(** ** Values

    An expression is a value if it is closed and its test decides its proposition. *)

Definition coherent (m : meaning) : Prop := prop m <-> test m = true.

Fixpoint is_value (decided : positive -> bool) (e : expr) : bool :=
  match e with
  | Var _ _ => true
  | App h args => match h with Call Boolean k => decided k | Op Same => false | _ => true end && forallb (is_value decided) args
  | _ => false
  end.

Definition sort_of (e : expr) : sort :=
  match e with
  | Var s _ | Bound s _ | App (Call s _ | Symbol s _) _ => s
  | App (Op IfData) _ => Data
  | App (Literal _) _ => Integer
  | App (Op (Neg | Add | Sub | Mul | Div | Mod | Pow | Gcd | Abs | Min | Max | IfInt)) _ => Integer
  | _ => Boolean
  end.

Definition cast (s : sort) (e : expr) : expr :=
  match s, sort_of e with Integer, Integer | Boolean, Boolean | Data, Data => e | _, _ => zero s end.

Lemma operate_coherent o ms : o <> Same -> Forall coherent ms -> coherent (operate o ms).
Proof.
  intros computable each.
  assert (H : coherent (first_of ms) /\ coherent (second_of ms) /\ coherent (third_of ms)).
  { pose proof (iff_refl _ : coherent (numeric 0)). destruct each as [|? ? ? [|? ? ? [|]]]; simpl; auto. }
  assert (pairs : Forall2 (fun m n => prop m <-> test n = true) ms ms) by (clear H; induction each; constructor; assumption).
  pose proof (fun u v f g unit => junction_related (fun P t => P <-> t = true) _ u v f g prop test _ _ pairs unit (fun _ _ H => H)) as joined.
  assert (yes : True <-> true = true) by (repeat split). assert (no : False <-> false = true) by (split; [intros []|discriminate]).
  destruct H as (a & b & c). unfold coherent in *.
  destruct o; try exact (iff_refl _); cbn [operate verdict prop test].
  - exact (iff_sym (Z.eqb_eq _ _)).
  - exact (iff_sym (iff_trans (negb_true_iff _) (Z.eqb_neq _ _))).
  - exact (iff_sym (Z.ltb_lt _ _)).
  - exact (iff_sym (Z.leb_le _ _)).
  - exact (iff_trans (Z.gt_lt_iff _ _) (iff_sym (Z.gtb_lt _ _))).
  - exact (iff_trans (Z.ge_le_iff _ _) (iff_sym (Z.geb_le _ _))).
  - exact yes.
  - exact no.
  - exact (iff_trans (not_iff_compat a) (iff_trans (not_true_iff_false _) (iff_sym (negb_true_iff _)))).
  - exact (joined _ _ _ _ yes (fun _ _ _ _ H K => iff_trans (and_iff H K) (iff_sym (andb_true_iff _ _)))).
  - exact (joined _ _ _ _ no (fun _ _ _ _ H K => iff_trans (or_iff H K) (iff_sym (orb_true_iff _ _)))).
  - exact (iff_trans (implies_iff a b) (iff_sym (implb_true_iff _ _))).
  - exact (iff_trans (and_iff (implies_iff a b) (implies_iff b a)) (iff_sym (iff_trans (eqb_true_iff _ _) (eq_iff_eq_true _ _)))).
  - apply (iff_trans (if_iff a b c)). clear. unfold if_then_else.
    destruct (test (first_of ms)); split; auto using diff_false_true; intros [[H K]|[H K]]; try exact K; [destruct (H eq_refl)|discriminate H].
  - destruct (computable eq_refl).
Qed.

Lemma same_coherent W rho s a b : coherent (denote W rho Leaf a) -> coherent (denote W rho Leaf b) ->
  is_true_in W rho (same s a b) -> coerce s (value_of (denote W rho Leaf a)) = coerce s (value_of (denote W rho Leaf b)).
Proof.
  unfold is_true_in, coerce, coherent. intros A B.
  destruct s; simpl; [intros ->; reflexivity| |intros ->; reflexivity].
  intros H. rewrite (proj2 (eq_iff_eq_true _ _) (iff_trans (iff_sym A) (iff_trans H B))). reflexivity.
Qed.

Section Values.
  Context (W : interpretation) (decided : positive -> bool).
  Context (decides : forall k values, decided k = true -> coherent (W k values)).

  Lemma value_coherent rho e : is_value decided e = true ->
    coherent (denote W rho Leaf e) /\ forall l, denote W rho l e = denote W rho Leaf e.
  Proof.
    induction e as [s x|s n|h args IH|u vars body _] using expr_induction; try discriminate.
    - split; [destruct s; exact (iff_refl _)|reflexivity].
    - simpl. intros H. apply andb_prop in H. destruct H as [known values]. apply forallb_all in values.
      assert (H : Forall coherent (map (denote W rho Leaf) args) /\ forall l, map (denote W rho l) args = map (denote W rho Leaf) args).
      { clear known. induction IH as [|a args one _ rest]; [split; constructor|].
        destruct (one (Forall_inv values)), (rest (Forall_inv_tail values)). split; simpl; [auto|congruence]. }
      split; [|intros l; f_equal; apply H].
      destruct h as [z|[] k|[] k|o]; try exact (iff_refl _); [exact (decides _ _ known)|].
      apply operate_coherent; [intros ->; discriminate|apply H].
  Qed.

  Definition value_in rho (e : expr) : value := value_of (denote W rho Leaf e).

  Lemma sort_shape rho l e : let m := denote W rho l e in
    m = match sort_of e with Integer => numeric (int m) | Boolean => verdict (test m) (prop m) | Data => structured (contents m) end.
  Proof. destruct e as [[] x|[] n|[z|[] k|[] k|[]] args|u vars body]; exact eq_refl. Qed.

  Lemma cast_stands rho s e : is_value decided e = true -> stands_for W rho (cast s e) s (value_in rho e).
  Proof.
    intros H l. destruct (value_coherent rho e H) as [agrees closed].
    pose proof (sort_shape rho Leaf e) as shape. unfold cast, value_in. cbv zeta in shape.
    rewrite shape. rewrite <- (closed l) in shape at 1.
    destruct (sort_of e), s.
    1, 5, 9: rewrite shape.
    all: first [exact (alike_refl _)|exact (zero_stands W rho Boolean l)|exact (conj eq_refl (conj eq_refl (conj agrees eq_refl)))].
  Qed.

  Lemma cast_value rho s e : is_value decided e = true ->
    is_value decided (cast s e) = true /\ value_in rho (cast s e) = coerce s (value_in rho e).
  Proof.
    intros H. split; [unfold cast; destruct s, (sort_of e); auto|].
    unfold value_in at 1. rewrite (alike_value _ _ (cast_stands rho s e H Leaf)). reflexivity.
  Qed.
End Values.

(** ** Parameters *)

Definition arguments (values : list value) (x : name) : value :=
  match x with Param n => argument values n | _ => integer 0 end.

(** The body of a definition or a fact at these arguments. *)
Definition instance (args : list expr) : expr -> expr :=
  rename (fun s x => match x with Param n => cast s (item (num 0) args n) | _ => zero s end).

Lemma item_stands W decided rho s args n : (forall k values, decided k = true -> coherent (W k values)) ->
  forallb (is_value decided) args = true ->
  stands_for W rho (cast s (item (num 0) args n)) s (argument (map (value_in W rho) args) n).
Proof.
  intros decides values. unfold argument. change (integer 0) with (value_in W rho (num 0)). rewrite item_map.
  apply (cast_stands W decided decides), item_forall; [reflexivity|apply forallb_all, values].
Qed.

Lemma instance_alike W decided rho args e : (forall k values, decided k = true -> coherent (W k values)) ->
  forallb (is_value decided) args = true ->
  alike (denote W rho Leaf (instance args e)) (denote W (arguments (map (value_in W rho) args)) Leaf e).
Proof.
  intros decides values. apply rename_alike. intros s []; try apply zero_stands.
  apply (item_stands W decided); assumption.
Qed.

(** ** Limits

    A limit is a formula in one variable, so all its names stand for the same value. *)

Definition obeys W (limit : expr) (v : value) : Prop := is_true_in W (fun _ => v) limit.

Definition limit_at (v : sort -> expr) : expr -> expr := rename (fun s _ => v s).

Lemma limit_at_true W rho term v limit : (forall s, stands_for W rho (term s) s v) ->
  is_true_in W rho (limit_at term limit) <-> obeys W limit v.
Proof. intros H. apply rename_alike. auto. Qed.

(** ** Facts *)

(** The formula holds for all values of its parameters. *)
Definition fact_holds (W : interpretation) (e : expr) : Prop := forall values, ~ ~ is_true_in W (arguments values) e.

(** ** Definitions *)

(** A [Predicate] holds a quantifier, so it has no reading as a test. *)
Variant kind := Function | Structure | Test | Predicate.

Definition sort_of_kind (k : kind) : sort := match k with Function => Integer | Structure => Data | _ => Boolean end.

Record definition := Define { label : positive; kind_of : kind; body_of : expr }.

Definition read_as (k : kind) (m : meaning) : meaning :=
  match k with
  | Function => numeric (int m)
  | Structure => structured (contents m)
  | Test => verdict (test m) (prop m)
  | Predicate => verdict false (prop m)
  end.

Definition defines (W : interpretation) (d : definition) : Prop :=
  forall values, W (label d) values = read_as (kind_of d) (denote W (arguments values) Leaf (body_of d)).

(** Each definition by its number, with whether its test decides it. *)
Definition environment : Type := trie (definition * bool).

Definition decided (g : environment) (k : positive) : bool :=
  match lookup k g with Some (_, b) => b | None => false end.

Definition extend (g : environment) (ds : list definition) : environment :=
  fold_left (fun g d =>
    insert (label d) (d, match kind_of d with Test => is_value (decided g) (body_of d) | _ => false end) g) ds g.

Definition explains (W : interpretation) : environment -> Prop :=
  everywhere (fun k entry => label (fst entry) = k /\ defines W (fst entry) /\
                             (snd entry = true -> forall values, coherent (W k values))).

Lemma explains_decides {W g} : explains W g -> forall k values, decided g k = true -> coherent (W k values).
Proof.
  intros H k values. unfold decided. destruct (lookup k g) as [[d b]|] eqn:E; [|discriminate].
  intros yes. apply (H _ _ E), yes.
Qed.

Lemma explains_nothing W : explains W Leaf.
Proof. apply everywhere_leaf. Qed.

Lemma explains_extend {W g} ds : explains W g ->
  map (fun d values => W (label d) values) ds
  = map (fun d values => read_as (kind_of d) (denote W (arguments values) Leaf (body_of d))) ds ->
  explains W (extend g ds).
Proof.
  revert g. induction ds as [|d ds IH]; intros g known tied; [exact known|]. injection tied as one rest.
  apply IH; [|exact rest]. apply everywhere_insert; [|exact known].
  assert (H : defines W d) by (intros values; exact (f_equal (fun f => f values) one)).
  split; [reflexivity|split; [exact H|]]. simpl. intros yes values. rewrite H.
  destruct (kind_of d); try discriminate. apply (value_coherent W _ (explains_decides known)), yes.
Qed.
