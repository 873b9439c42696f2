(* The facts of ${source} that come with a script. *)

theory ${stem}_Scripts
  imports ${stem}_Statement
begin

