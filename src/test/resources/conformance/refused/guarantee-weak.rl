// The predicates are an invariant, but the guarantee lets one member break another's.
machine M {
  var x : int;
  process P(i : nat) { node a, b; edge a -> b when x >= 0 do x := x + 1; }
}
theorem t : (forall i : nat . at P(i).a) always at P(0).b ==> x > 0
proof {
  compose {
    P(i) guarantees x >= 0 { b: x > 0; } // refused
  }
}
