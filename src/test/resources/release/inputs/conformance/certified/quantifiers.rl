// Quantifiers on both sides of claims, in guards, in invariants and in definitions.
machine Evens {
  var x, m : int;
  node run, end;
  edge add : run -> run when x < m do x := x + 2;
  edge stop : run -> end when forall k : nat . x + k >= m;
}

def even(n : int) = exists k : int . n = 2 * k;

theorem stays_even : at run && even(x) ~> at end && even(x) && x >= m
proof { invariant { run: even(x); } }

theorem anywhere : at run && x = 0 ~> x >= m && exists k : nat . x = 2 * k
proof mixed { invariant at run && exists j : nat . x = 2 * j; }

theorem bounded : at run && (forall k : int . k > m + 1 ==> x < k) ~> at end && forall d : nat . x - d <= m + 1
proof coinductive { invariant { run: x <= m + 1; } }

theorem booleans : at end ~> forall p : bool . exists q : bool . q <==> !p
proof { trv; }

theorem shadowing(m : int) : at end && x = m ~> exists x : int . x = m + 1
proof { trv; }
