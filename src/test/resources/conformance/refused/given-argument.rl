// A given at an argument outside its parameter's range.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem small(k : 1 .. 5) : at b always k <= 5 proof { invariant at b; }
theorem wrong : at b always false
proof { invariant at b using small(6); } // refused
