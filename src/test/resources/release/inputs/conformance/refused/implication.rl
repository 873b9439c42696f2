// The marked line's implication is false.
machine M {
  var x : int;
  var n : nat;
  node a, b;
  edge up : a -> a when x < 3 do x := x + 1;
  edge out : a -> b when x >= 3;
}
theorem fine : at b ~> at b proof { trv; }
theorem wrong : at b && x > 0 ~> x > 1
proof { trv; } // refused
