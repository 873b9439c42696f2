// The run needs parameters, choices and Booleans, and ends where an edge with choices is not enabled.
machine M {
  var x : int;
  var b : bool;
  node a, c;
  edge grow : a -> a any t : nat, u : bool when t <= 2 && t > 0 && x < 5 do x := x + t, b := u;
  edge leave : a -> c any k : int when x >= 5 && x = 2 * k;
}

def fine(limit : int) = at c || x > limit + 9;

theorem holds : at c ~> fine(0) proof { trv; }
theorem fails(n : nat, p : bool) : at a && x = n && n < 2 && (p <==> n = 1) ~> fine(n) proof { auto; }
