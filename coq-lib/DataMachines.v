(** * What a machine with maps, records or bounded variables means

    A reader must trust this file if the statement imports it. Its names then hide those of
    [Machines.v], which still says how integers and Booleans are kept. *)

Require Export RL.Machines RL.Data.

(** [st x] is the value of an integer variable, and [held st a] that of a map or a record. *)
Record state := State { scalars :> Machines.state; held : positive -> data }.

Record data_assignment := set_data { assigned_data : positive; new_data : data }.

Inductive action :=
| any_int (rest : Z -> action)
| any_bool (rest : bool -> action)
| any_data (rest : data -> action)
| when (guard : Prop) (assignments : list assignment) (data_assignments : list data_assignment).

Record edge := Edge { source : Z; target : Z; act : state -> action }.

(** [limits] says what the types of the variables ask, beyond [Nat] and [Bool]. *)
Record machine := Machine {
  node_count : Z; variables : list variable; data_variables : list positive; limits : state -> Prop; edges : list edge
}.

Definition is_state (M : machine) (st : state) : Prop :=
  Machines.is_state (Machines.Machine (node_count M) (variables M) []) st /\
  (forall a, ~ In a (data_variables M) -> held st a = Number 0) /\
  limits M st.

Definition data_after (assignments : list data_assignment) (st : state) (a : positive) : data :=
  match find (fun u => Pos.eqb a (assigned_data u)) assignments with
  | Some u => new_data u
  | None => held st a
  end.

Fixpoint performs (a : action) (st next : state) : Prop :=
  match a with
  | any_int rest => exists z, performs (rest z) st next
  | any_bool rest => exists b, performs (rest b) st next
  | any_data rest => exists d, performs (rest d) st next
  | when guard assignments data_assignments =>
      guard /\ (forall x, next x = after assignments st x) /\ forall a, held next a = data_after data_assignments st a
  end.

Definition step (M : machine) (st next : state) : Prop :=
  is_state M st /\ is_state M next /\
  exists e, In e (edges M) /\ node st = source e /\ node next = target e /\ performs (act e st) st next.
