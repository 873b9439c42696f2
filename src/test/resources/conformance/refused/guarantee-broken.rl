// The predicates are an invariant, but an edge breaks its guarantee.
machine M {
  var x : int;
  process P { node a; edge a -> a do x := x + 1; }
  process Q { node b; edge b -> b do x := x + 2; }
}
theorem t : x = 0 always x >= 0
proof {
  compose {
    P guarantees x > old(x) { a: x >= 0; }
    Q guarantees x = old(x) + 1 { b: x >= 0; } // refused
  }
}
