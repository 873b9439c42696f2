// An invariant that an edge does not keep.
machine M {
  var x : int;
  var n : nat;
  node a, b;
  edge up : a -> a when x < 3 do x := x + 1;
  edge out : a -> b when x >= 3;
}
theorem wrong : at a && x = 0 ~> at b && x = 2
proof coinductive {
  invariant { a: x <= 2; } // refused
}
