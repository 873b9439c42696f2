(** * What maps and records mean

    A reader must trust this file if the statement imports it. *)

From Coq Require Import BinInt.
Local Open Scope Z_scope.

(** A map is a table, and may be any function. A record is a table whose keys are the
    numbers of its fields. A Boolean inside either is the number 0 or 1. *)
Inductive data := Number (z : Z) | Table (parts : Z -> data).

Definition number (d : data) : Z := match d with Number z => z | Table _ => 0 end.

Definition part (d : data) (key : Z) : data := match d with Table parts => parts key | Number _ => d end.

Definition update (d : data) (key : Z) (new : data) : data :=
  Table (fun k => if k =? key then new else part d k).

Definition filled (d : data) : data := Table (fun _ => d).

Notation "d .[ key ]" := (part d key) (at level 1, left associativity, format "d .[ key ]").
Notation "d .[ key := new ]" := (update d key new) (at level 1, left associativity, format "d .[ key  :=  new ]").
