// Euclid's algorithm with remainders, on integers of either sign.
machine Euclid {
  var a, b, x, y : int;
  node start, head, done;

  edge init : start -> head do x := a, y := b;
  edge reduce : head -> head when y != 0 do x := y, y := x % y;
  edge exit : head -> done when y = 0 do x := abs(x);
}

theorem finds_gcd : at start ~> at done && x = gcd(a, b)
proof {
  invariant { head: gcd(x, y) = gcd(a, b); }
}

theorem ends : at start eventually at done
proof { auto; }
