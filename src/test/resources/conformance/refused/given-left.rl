// A given whose left side does not follow from the theorem's.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem natural : x >= 0 always x >= 0 proof { invariant true; }
theorem wrong : at a ~> at b
proof { invariant { a: true; } using natural } // refused
