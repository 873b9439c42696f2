// A component that leaves out an edge whose moves it has anyway, and one with choices.
machine Parts {
  var x : int;
  node a, b, c;
  edge wide : a -> b any t : nat when x >= 0 do x := x + t;
  edge narrow : a -> b when x >= 5 do x := x + 1;
  edge negative : a -> c when x < 0;
  edge last : b -> c;
}

component Wide = wide, last;
component Negative = negative;
component Whole = wide, narrow, negative, last;

theorem below on Negative : at a && x < 0 ~> at c
proof mixed { stp; trv; }

theorem above on Wide : at a && x >= 0 ~> at c && x >= 0
proof coinductive { invariant { } }

theorem both on Whole : at a ~> at c
proof { spl { case x < 0: use below; case x >= 0: use above; } }
