// The extended Euclidean algorithm, with an inner loop that divides by repeated subtraction.
machine ExtendedGcd2 {
  var x, y, a, b, p, q, r, s, c, k : int;
  node start, outer, inner, done;

  edge init : start -> outer do a := x, b := y, p := 1, q := 0, r := 0, s := 1;
  edge enter : outer -> inner when b != 0 do c := a, k := 0;
  edge subtract : inner -> inner when c >= b do c := c - b, k := k + 1;
  edge rotate : inner -> outer when c < b
    do a := b, b := c, p := q, q := p - k * q, r := s, s := r - k * s;
  edge exit : outer -> done when b = 0;
}

def combined = a >= 0 && b >= 0 && gcd(a, b) = gcd(x, y) && a = p * x + r * y && b = q * x + s * y;

theorem bezout : at start && x > 0 && y > 0 ~> at done && a = gcd(x, y) && a = p * x + r * y
proof {
  invariant {
    outer: combined;
    inner: combined && a = k * b + c && c >= 0;
  }
}

theorem ends : at start && x > 0 && y > 0 eventually at done
proof { auto; }
