// A false fact.
machine M {
  var x : int;
  var n : nat;
  node a, b;
  edge up : a -> a when x < 3 do x := x + 1;
  edge out : a -> b when x >= 3;
}
fact wrong(k : int) : k + k > k; // refused
theorem t : at b ~> x > 0 proof { trv using wrong(x); }
