// Raises b to the power n in two ways: one factor at a time, and by repeated squaring.
machine Exponentiation {
  var b, r, x : int;
  var n, e : nat;
  node start, slow, fast, done;

  edge start_slow : start -> slow do r := 1, e := 0;
  edge multiply : slow -> slow when e < n do r := r * b, e := e + 1;
  edge exit_slow : slow -> done when e >= n;

  edge start_fast : start -> fast do r := 1, x := b, e := n;
  edge even : fast -> fast when e > 0 && e % 2 = 0 do x := x * x, e := e / 2;
  edge odd : fast -> fast when e % 2 = 1 do r := r * x, x := x * x, e := e / 2;
  edge exit_fast : fast -> done when e = 0;
}

theorem raises : at start ~> at done && r = b ^ n
proof {
  invariant {
    slow: e <= n && r = b ^ e;
    fast: r * x ^ e = b ^ n;
  }
}

theorem ends : at start eventually at done
proof { auto; }
