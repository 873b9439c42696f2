// Cohen's division: each round subtracts the largest y * 2^k that fits.
machine CohenDivision {
  var x, y, q, r, a, b : int;
  node start, outer, inner, done;

  edge init : start -> outer do q := 0, r := x;
  edge enter : outer -> inner when r >= y do a := 1, b := y;
  edge double : inner -> inner when r >= 2 * b do a := 2 * a, b := 2 * b;
  edge subtract : inner -> outer when r < 2 * b do r := r - b, q := q + a;
  edge exit : outer -> done when r < y;
}

theorem divides : at start && x >= 0 && y > 0 ~> at done && q = x / y && r = x % y
proof {
  invariant {
    outer: x = q * y + r && r >= 0;
    inner: x = q * y + r && b = a * y && r >= b;
  }
}

theorem ends : at start && x >= 0 && y > 0 eventually at done
proof { auto; }
