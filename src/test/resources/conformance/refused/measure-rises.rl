// A measure that does not fall.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem wrong : at a && x >= 0 eventually at b
proof { invariant { a: x >= 0 decreases 7 - x; } } // refused
