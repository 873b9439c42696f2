(** * Tables with positive keys *)

Require Import RL.Machines.

Inductive trie (A : Type) := Leaf | Fork (zero : trie A) (here : option A) (one : trie A).
Arguments Leaf {A}.
Arguments Fork {A} zero here one.

Fixpoint lookup {A} (k : positive) (t : trie A) {struct t} : option A :=
  match t with
  | Leaf => None
  | Fork l x r => match k with xH => x | xO k => lookup k l | xI k => lookup k r end
  end.

Fixpoint insert {A} (k : positive) (a : A) (t : trie A) {struct k} : trie A :=
  match k, t with
  | xH, Leaf => Fork Leaf (Some a) Leaf
  | xH, Fork l _ r => Fork l (Some a) r
  | xO k, Leaf => Fork (insert k a Leaf) None Leaf
  | xO k, Fork l x r => Fork (insert k a l) x r
  | xI k, Leaf => Fork Leaf None (insert k a Leaf)
  | xI k, Fork l x r => Fork l x (insert k a r)
  end.

Lemma lookup_insert {A} j k (a : A) t :
  lookup j (insert k a t) = if Pos.eqb j k then Some a else lookup j t.
Proof.
  revert j t. induction k as [k IH|k IH|]; intros [j|j|] [|l x r]; simpl; rewrite ?IH; reflexivity.
Qed.

Definition everywhere {A} (P : positive -> A -> Prop) (t : trie A) : Prop :=
  forall k a, lookup k t = Some a -> P k a.

Lemma everywhere_leaf {A} (P : positive -> A -> Prop) : everywhere P Leaf.
Proof. intros k a [=]. Qed.

Lemma everywhere_insert {A} (P : positive -> A -> Prop) k a t :
  P k a -> everywhere P t -> everywhere P (insert k a t).
Proof.
  intros new old j b. rewrite lookup_insert.
  destruct (Pos.eqb_spec j k) as [->|_]; [intros [= <-]; exact new|apply old].
Qed.

(** ** Lists sorted into buckets *)

Definition bucket {A} (k : positive) (t : trie (list A)) : list A :=
  match lookup k t with Some items => items | None => [] end.

Definition index {A} (key : A -> positive) (items : list A) : trie (list A) :=
  fold_right (fun a t => insert (key a) (a :: bucket (key a) t) t) Leaf items.

Lemma bucket_index {A} (key : A -> positive) k items :
  bucket k (index key items) = filter (fun a => Pos.eqb k (key a)) items.
Proof.
  induction items as [|a items IH]; [reflexivity|]. unfold bucket at 1. simpl. rewrite lookup_insert.
  destruct (Pos.eqb_spec k (key a)) as [<-|_]; [f_equal|]; exact IH.
Qed.

Lemma in_bucket {A} (key : A -> positive) k items a :
  In a (bucket k (index key items)) <-> In a items /\ k = key a.
Proof. rewrite bucket_index, filter_In, Pos.eqb_eq. reflexivity. Qed.

Definition integer_key (z : Z) : positive :=
  match z with Z0 => xH | Zpos p => xO p | Zneg p => xI p end.

Lemma integer_key_injective a b : integer_key a = integer_key b -> a = b.
Proof. destruct a, b; simpl; congruence. Qed.

Definition variable_key (x : variable) : positive :=
  match x with Int n => xO n | Nat n => xI (xO n) | Bool n => xI (xI n) end.

Lemma variable_key_eqb x y : Pos.eqb (variable_key x) (variable_key y) = same_variable y x.
Proof. destruct x, y; simpl; auto using Pos.eqb_sym. Qed.

Lemma variable_key_injective x y : variable_key x = variable_key y -> x = y.
Proof. destruct x, y; simpl; congruence. Qed.

(** Item number [k], counting from 1. *)
Fixpoint item {A} (default : A) (items : list A) (k : positive) : A :=
  match items with
  | [] => default
  | a :: rest => match k with xH => a | _ => item default rest (Pos.pred k) end
  end.

Lemma item_map {A B} (f : A -> B) default items k : item (f default) (map f items) k = f (item default items k).
Proof. revert k. induction items as [|a items IH]; intros [k|k|]; simpl; auto. Qed.

Lemma item_forall {A} (P : A -> Prop) default items k : P default -> Forall P items -> P (item default items k).
Proof. intros none all. revert k. induction all; intros [k|k|]; simpl; auto. Qed.

Lemma forallb_all {A} (f : A -> bool) items : forallb f items = true -> Forall (fun a => f a = true) items.
Proof. intros H. apply Forall_forall, forallb_forall, H. Qed.
