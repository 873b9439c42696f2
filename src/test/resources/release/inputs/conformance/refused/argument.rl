// A negative argument for a nat.
machine M {
  var x : int;
  var n : nat;
  node a, b;
  edge up : a -> a when x < 3 do x := x + 1;
  edge out : a -> b when x >= 3;
}
theorem natural(k : nat) : at b ~> k >= 0 proof { trv; }
theorem wrong : at b ~> false
proof { use natural(-1); } // refused
