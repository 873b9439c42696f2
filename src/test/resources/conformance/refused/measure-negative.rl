// A measure that falls for ever.
machine Fall { var x : int; node a, b; edge down : a -> a do x := x - 1; }
theorem wrong : at a eventually at b
proof { invariant { a: true decreases x; } } // refused
