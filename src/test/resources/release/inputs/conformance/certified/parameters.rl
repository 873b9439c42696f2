// Parameters of each type, and `use` with arguments from each system in both that have it.
machine Count {
  var x : int;
  var up : bool;
  node run, end;
  edge down : run -> run when x > 0 do x := x - 1;
  edge stop : run -> end when x <= 0;
}

theorem drains(n : nat, b : bool) : at run && x = n && (up <==> b) ~> at end && x = 0 && (up <==> b)
proof coinductive { invariant { run: x >= 0 && (up <==> b); } }

theorem guarded(k : int) : at run && x = k - 1 && k > 0 && (up <==> k > 5) ~> at end && x = 0 && (up <==> k > 5)
proof mixed { use drains(k - 1, k > 5); }

theorem fixed : at run && x = 7 && !up ~> at end && !up
proof inductive { use drains(7, false); }

theorem chained(j, unused : nat) : at run && x = j && (up <==> j > 4) ~> at end
proof { cof h; use guarded(j + 1); }

mutual {
  theorem even(n : int) : at run && x % 2 = 0 && x <= n ~> at end && x <= n
  proof { stp; spl { case at run: hyp odd; case at end: trv; } }

  theorem odd(n : int) : at run && x % 2 = 1 && x <= n ~> at end && x <= n
  proof { stp; spl { case at run: hyp even; case at end: trv; } }

  theorem either(spare : nat, flag : bool) : at run && x = 0 ~> at end
  proof { stp; trv; }
}

theorem after_mutual : at run && x = 4 ~> x <= 4 && at end
proof mixed { use even(4); }
