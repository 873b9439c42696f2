// A word as the argument for a smaller range.
machine Drift {
  var x : int;
  node a, b;
  edge down : a -> a when x > 0 do x := x - 1;
  edge out : a -> b when x = 0;
}
theorem small(k : -2 .. 2) : at b ~> k <= 2 proof { trv; }
theorem wrong(w : word(2)) : at b ~> w <= 2
proof { use small(w); } // refused
