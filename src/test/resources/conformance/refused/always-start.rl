// The first state is outside the predicate of an 'always'.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem wrong : at b always x > 0
proof { invariant true; } // refused
