// A final state where the claim has none.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem wrong : at a always (final ==> at b)
proof { invariant true; } // refused
