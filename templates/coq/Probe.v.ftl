(** Whether a Paco that needs no axiom, 4.1.0 or newer, is installed. *)

From Paco Require paco2.
Definition used := (@paco2.paco2_acc, @paco2.paco2_fold, @paco2.paco2_unfold).
Print Assumptions used.
