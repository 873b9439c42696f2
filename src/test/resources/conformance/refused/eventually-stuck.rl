// A run ends before the right side of an 'eventually'.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem wrong : at a eventually at b
proof { invariant { a: true decreases x; } } // refused
