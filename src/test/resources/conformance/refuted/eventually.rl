// Runs that miss the right side: one that ends, a lasso, and one that never repeats a state.
machine Wander {
  var x : int, up : bool;
  node ends, ring, back, climb, out;
  edge ends -> out do x := x + 1;
  edge ring -> back any t : nat when t <= 1 do x := t, up := !up;
  edge back -> ring;
  edge climb -> climb when x > 0 do x := x + 1;
  edge climb -> out when x <= 0;
}
theorem stops_short : at ends && x = 0 eventually x = 2 proof { auto; }
theorem circles(n : nat) : at ring && x = 0 eventually at out || x > n + 1 proof { auto; }
theorem diverges : at climb eventually final proof { auto; }
