
(* Appended to a proof file. Each plan proves one sequent and is refused for its false twin. *)
Module Twins.
Import Clauses.
Definition x := Var Integer (Stored (Scalar (Int 1))).
Definition n := Var Integer (Stored (Scalar (Nat 2))).
Definition k := Bound Integer 1.
Definition le := op2 AtMost.
Definition bare := Setting Leaf [] (limits_of [(Held 3, le (num 7) (App (Symbol Integer 1) [stored (Held 3)]))] []).
Definition twins S (right wrong : sequent) (p : plan) := (proves S right p, proves S wrong p) = (true, false).
Ltac run := vm_compute; reflexivity.
Local Open Scope positive_scope.

(* Terms: x 1, 1 2, x <= 1 3, the goal's bound 4, the goal 5. *)
Definition bounded_by c := Sequent [le x (num 1)] (le x (num c)).
Goal twins bare (bounded_by 2) (bounded_by 0) [Farkas [(No 3, 1%Z); (Yes 5, 1%Z)]; RUP [] [1; 2; 3]].
Proof. run. Qed.

(* A negative multiple of an inequality says nothing. *)
Goal proves bare (bounded_by (-5)) [Farkas [(No 3, (-1)%Z); (Yes 5, (-1)%Z)]; RUP [] [1; 2; 3]] = false.
Proof. run. Qed.

(* A clause with two open literals does not propagate. *)
Definition from o := Sequent [op2 o (le x n) (le n x)] (le x n).
Goal twins bare (from And) (from Or) [RUP [] [4; 5; 2]] /\ proves bare (from Or) [RUP [] [4; 1; 5]] = false.
Proof. split; run. Qed.

(* Only a nat is known not to be negative. *)
Definition signed v := proves bare (Sequent [] (le (num 0) v)) [Assume Limit [v]; RUP [] [1; 2]].
Goal (signed n, signed x) = (true, false).
Proof. run. Qed.

(* A limit is that of its own variable. *)
Definition large a := proves bare (Sequent [] (le (num 7) (App (Symbol Integer 1) [a]))) [Assume Limit [a]; RUP [] [1; 2]].
Goal (large (stored (Held 3)), large (stored (Held 4))) = (true, false).
Proof. run. Qed.

(* Congruence needs its arguments to be equal, and to be values. *)
Definition f e := App (Symbol Integer 1) [e].
Definition congruent given a :=
  proves bare (Sequent [op2 given x a] (op2 Equal (f x) (f a)))
    [Assume Congruence [Quant ForSome [Binder Integer 1] (f k); x; a]; RUP [] [1; 2; 6; 5]].
Goal (congruent Equal n, congruent AtMost n, congruent Equal (op3 IfInt (op2 Same x x) x n)) = (true, false, false).
Proof. run. Qed.

(* Only literals are evaluated, and to the right value. *)
Definition evaluated e v := proves bare (Sequent [] (op2 Equal e (num v))) [Assume Evaluate [e]; RUP [] [1; 2]].
Goal (evaluated (op2 Div (num (-7)) (num 2)) (-4), evaluated (op2 Pow (num (-1)) (num (10 ^ 30 + 1))) (-1),
      evaluated (op2 Div (num (-7)) (num 2)) (-3), evaluated (op1 Abs x) 0) = (true, true, false, false).
Proof. run. Qed.

(* A universal gives its instances, and an existential does not. *)
Definition instantiated u :=
  let q := Quant u [Binder Integer 1] (le k x) in
  proves bare (Sequent [q] (le n x)) [Assume Instantiate [q; n]; RUP [] [1; 2; 6; 5]].
Goal (instantiated ForAll, instantiated ForSome) = (true, false).
Proof. run. Qed.

(* A witness is new: a goal cannot be about it. *)
Goal let q := Quant ForSome [Binder Integer 1] (le k x) in
  proves bare (Sequent [q] (le (Var Integer (Fresh 1 1)) x)) [Skolemise q; RUP [] [1; 2; 6; 5]] = false.
Proof. run. Qed.

(* A fact must be in the setting. *)
Definition cited S := proves S (Sequent [] (le x x)) [Assume (Fact 1) [x]; RUP [] [1; 2]].
Goal (cited (Setting Leaf [le (Var Integer (Param 1)) (Var Integer (Param 1))] unlimited), cited bare) = (true, false).
Proof. run. Qed.

(* A term that is named by its number must be a value too. Terms: the argument 3, its negation 4. *)
Definition excluded p := op2 Or p (op1 Not p).
Definition named e :=
  proves (Setting Leaf [excluded (Var Boolean (Param 1))] unlimited) (Sequent [] (excluded e))
    [Assume (Fact 1) [Var Integer (Entry 3)]; RUP [] [6; 7]].
Goal (named (le x n), named (op2 Same x n)) = (true, false).
Proof. run. Qed.

(* Every sequent of a list needs its plan. *)
Goal rest_refused bare [Sequent [] top; Sequent [] bottom] 0 1 [[RUP [] [1; 2]]] = Some 1%N.
Proof. run. Qed.
End Twins.
