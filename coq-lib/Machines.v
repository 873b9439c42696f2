(** * What a certificate's machine means

    With [Definitions.v], all of the library that a reader must trust. *)

From Coq Require Export BinInt List.
Require Export RL.Definitions.
Export ListNotations.
Local Open Scope Z_scope.

(** A variable is a type and a number. *)
Variant variable := Int (n : positive) | Nat (n : positive) | Bool (n : positive).

Definition same_variable (x y : variable) : bool :=
  match x, y with
  | Int m, Int n | Nat m, Nat n | Bool m, Bool n => Pos.eqb m n
  | _, _ => false
  end.

(** [st x] is the value of [x] in the state [st]. A Boolean is kept as 0 or 1. *)
Record state := State { node : Z; content :> variable -> Z }.

Definition flag (st : state) (x : variable) : bool := st x =? 1.

(** A negative exponent counts as 0. *)
Definition power (base exponent : Z) : Z := base ^ Z.max 0 exponent.

Definition if_then_else (c a b : Prop) : Prop := (c /\ a) \/ (~ c /\ b).

Record assignment := set { assigned : variable; new_value : Z }.

Definition set_flag (x : variable) (b : bool) : assignment := set x (Z.b2z b).

(** What an edge does in a state: some choices, a guard, and parallel assignments. *)
Inductive action :=
| any_int (rest : Z -> action)
| any_bool (rest : bool -> action)
| when (guard : Prop) (assignments : list assignment).

Record edge := Edge { source : Z; target : Z; act : state -> action }.

(** The nodes are numbered from 0. *)
Record machine := Machine { node_count : Z; variables : list variable; edges : list edge }.

Definition in_range (x : variable) (z : Z) : Prop :=
  match x with Int _ => True | Nat _ => 0 <= z | Bool _ => z = 0 \/ z = 1 end.

(** The states of a machine: one of its nodes, and a value for each of its variables. *)
Definition is_state (M : machine) (st : state) : Prop :=
  0 <= node st < node_count M /\
  (forall x, in_range x (st x)) /\
  (forall x, ~ In x (variables M) -> st x = 0).

Definition after (assignments : list assignment) (st : state) (x : variable) : Z :=
  match find (fun a => same_variable (assigned a) x) assignments with
  | Some a => new_value a
  | None => st x
  end.

Fixpoint performs (a : action) (st next : state) : Prop :=
  match a with
  | any_int rest => exists z, performs (rest z) st next
  | any_bool rest => exists b, performs (rest b) st next
  | when guard assignments => guard /\ forall x, next x = after assignments st x
  end.

Definition step (M : machine) (st next : state) : Prop :=
  is_state M st /\ is_state M next /\
  exists e, In e (edges M) /\ node st = source e /\ node next = target e /\ performs (act e st) st next.
