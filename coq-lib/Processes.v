(** * What processes mean

    A reader must trust this file if the statement imports it. Processes take turns: they make a
    machine with the one node 0, whose edges are all of theirs. *)

Require Export RL.DataMachines.
Local Open Scope Z_scope.

(** A process keeps its node in a variable, and a member of a family in a map at its index. *)
Variant process := Single (x : variable) | Member (a : positive) (i : Z).

Definition is_at (st : state) (p : process) (n : Z) : Prop :=
  match p with Single x => st x = n | Member a i => number (held st a).[i] = n end.

(** The action, taken only if it is [possible], and with [p] going to the node [n]. *)
Fixpoint going (st : state) (possible : Prop) (p : process) (n : Z) (a : action) : action :=
  match a with
  | any_int rest => any_int (fun z => going st possible p n (rest z))
  | any_bool rest => any_bool (fun b => going st possible p n (rest b))
  | any_data rest => any_data (fun d => going st possible p n (rest d))
  | when guard scalars tables =>
      match p with
      | Single x => when (possible /\ guard) (scalars ++ [set x n]) tables
      | Member a i => when (possible /\ guard) scalars (tables ++ [set_data a (held st a).[i := Number n]])
      end
  end.

(** If [p] exists and is at the source of its edge, it may act and go to the target. *)
Definition turn (st : state) (exists_p : Prop) (p : process) (e : edge) : action :=
  going st (exists_p /\ is_at st p (source e)) p (target e) (act e st).

Definition single (p : process) : list edge -> list edge :=
  map (fun e => Edge 0 0 (fun st => turn st True p e)).

(** Any member may move. *)
Definition family (members : Z -> Prop) (p : Z -> process) : list (Z -> edge) -> list edge :=
  map (fun e => Edge 0 0 (fun st => any_int (fun i => turn st (members i) (p i) (e i)))).

(** The same with a Boolean index. *)
Definition couple (p : Z -> process) : list (bool -> edge) -> list edge :=
  map (fun e => Edge 0 0 (fun st => any_bool (fun b => turn st True (p (if b then 1 else 0)) (e b)))).

Definition interleaving variables data_variables limits (processes : list (list edge)) : machine :=
  Machine 1 variables data_variables limits (concat processes).
