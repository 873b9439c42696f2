(** * Plans as bytes

    Coq reads a row of constants several times faster than numerals and nested lists.
    Nothing here is trusted or proved: whatever the bytes decode to is checked.

    Bytes spell numbers, seven bits each and lowest first; the top bit says that more
    follow. The number 0 ends a record, 1 and 2 are brackets, and [n + 4] is the atom [n].
    As in LZ77, the numbers [3 gap length] repeat some that stand further on. *)

From Coq Require Export Init.Byte.
Require Import RL.Machines RL.Tries RL.Expressions RL.Clauses RL.Plans.
Local Open Scope N_scope.

Local Unset Elimination Schemes.

Inductive bytes := Stop | Row (a b c d e f g h i j k l m n o p : byte) (rest : bytes).

Definition spell (byte : byte) (later : list N) : list N :=
  let '(b0, (b1, (b2, (b3, (b4, (b5, (b6, more))))))) := to_bits byte in
  let push (b : bool) n := if b then N.succ_double n else N.double n in
  let onto n := push b0 (push b1 (push b2 (push b3 (push b4 (push b5 (push b6 n)))))) in
  if more then onto (hd N0 later) :: tl later else onto N0 :: later.

Fixpoint numbers (data : bytes) : list N :=
  match data with
  | Stop => []
  | Row a b c d e f g h i j k l m n o p rest => fold_right spell (numbers rest) [a; b; c; d; e; f; g; h; i; j; k; l; m; n; o; p]
  end.

Fixpoint inflate (numbers : list N) : list N :=
  match numbers with
  | 3 :: gap :: length :: rest => let later := inflate rest in firstn (N.to_nat length) (N.iter gap (@tl N) later) ++ later
  | n :: rest => n :: inflate rest
  | [] => []
  end.

Inductive tree := Atom (n : N) | Group (items : list tree).

Definition read_number (n : N) (stack : list (list tree)) : list (list tree) :=
  match n, stack with
  | 0, _ => [] :: stack
  | 1, inner :: outer :: rest => (Group inner :: outer) :: rest
  | 2, _ => [] :: stack
  | _, top :: rest => (Atom (n - 4) :: top) :: rest
  | _, [] => []
  end.

Definition records (data : bytes) : list (list tree) := fold_right read_number [] (inflate (numbers data)).

Definition count (t : tree) : positive := match t with Atom (Npos p) => p | _ => xH end.

Definition signed (t : tree) : Z :=
  match t with Atom (Npos (xO p)) => Zpos p | Atom (Npos (xI p)) => Zneg p | _ => Z0 end.

Definition literal_of (t : tree) : literal := match count t with xO i => Yes i | xI i => No i | xH => Yes xH end.

Definition slot_of (t : tree) : slot :=
  match count t with
  | xO (xO n) => Scalar (Int n) | xO (xI (xO n)) => Scalar (Nat n) | xO (xI (xI n)) => Scalar (Bool n)
  | xI n => Held n | _ => Held xH
  end.

Definition sort_from (t : tree) : sort := match t with Atom 0 => Integer | Atom 1 => Boolean | _ => Data end.

Fixpoint binders (ts : list tree) : list binder :=
  match ts with s :: n :: rest => Binder (sort_from s) (count n) :: binders rest | _ => [] end.

Definition items (t : tree) : list tree := match t with Group ts => ts | _ => [] end.

(** An atom is the number of a term that the checker has met. *)
Fixpoint expr_of (t : tree) : expr :=
  match t with
  | Group (Atom tag :: rest) =>
      match tag, rest with
      | 0, z :: _ => num (signed z)
      | 1, _ => Var Integer Here
      | 2, x :: _ => stored (slot_of x)
      | 3, s :: n :: _ => Var (sort_from s) (Param (count n))
      | 4, s :: n :: _ => Var (sort_from s) (Chosen (count n))
      | 5, s :: r :: n :: _ => Var (sort_from s) (Fresh (count r) (count n))
      | 6, s :: n :: _ => Bound (sort_from s) (count n)
      | 7, s :: k :: args => App (Call (sort_from s) (count k)) (map expr_of args)
      | 8, u :: body :: vars =>
          Quant (item ForSome [ForSome; ForAll; ForAllClassically] (count u)) (binders vars) (expr_of body)
      | 9, s :: k :: args => App (Symbol (sort_from s) (count k)) (map expr_of args)
      | 10, s :: n :: _ => Var (sort_from s) (Ghost (count n))
      | _, _ => App (Op (item Top operators (count (Atom (tag - 10))))) (map expr_of rest)
      end
  | _ => Var Integer (Entry (count t))
  end.

Fixpoint weights (ts : list tree) : list (literal * Z) :=
  match ts with l :: c :: rest => (literal_of l, signed c) :: weights rest | _ => [] end.

(** A record begins with its kind. From 11 on, that is a propagation, and counts its literals. *)
Definition add_record (record : list tree) (plans : list plan) : list plan :=
  let add m := (m :: hd [] plans) :: tl plans in
  match record with
  | Atom tag :: rest =>
      match tag with
      | 0 => add (Farkas (weights rest))
      | 1 => add (Assume (Fact (count (hd (Atom 0) rest))) (map expr_of (tl rest)))
      | 2 => add (Skolemise (expr_of (hd (Atom 0) rest)))
      | 10 => [] :: plans
      | 11 => [RUP [] (map count rest)] :: plans
      | _ =>
          if tag <? 10
          then add (Assume (item Mention [Limit; Unfold; Evaluate; Instantiate; Trichotomy; Congruence] (count (Atom (tag - 2)))) (map expr_of rest))
          else let n := N.to_nat (tag - 11) in add (RUP (map literal_of (firstn n rest)) (map count (skipn n rest)))
      end
  | _ => plans
  end.

Definition plans (data : bytes) : list plan := fold_right add_record [] (records data).
