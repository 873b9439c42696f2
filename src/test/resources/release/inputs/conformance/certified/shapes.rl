// Bound predicates that could be written without their variable, and a row that `use` makes false.
machine E { var x : int; var b : bool; node a, z;
  edge a -> z when (exists t : int . t > 0) do x := 1; }
def p(n : int) = n >= 0 || n < 0;
def q(n : int, m : int) = n + 1 > m || n < m;
theorem eta : at z && (forall k : int . p(k)) ~> at z && (exists k : int . q(x, k)) proof { trv; }
theorem par (c : bool) : at z && c ~> at z && c proof { trv; }
theorem user : at z && x < x ~> at a proof { use par(false); }
