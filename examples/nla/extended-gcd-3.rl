// The extended Euclidean algorithm, with two inner loops that divide by doubling.
machine ExtendedGcd3 {
  var x, y, a, b, p, q, r, s, c, k, d, v : int;
  node start, outer, middle, inner, done;

  edge init : start -> outer do a := x, b := y, p := 1, q := 0, r := 0, s := 1;
  edge enter : outer -> middle when b != 0 do c := a, k := 0;
  edge descend : middle -> inner when c >= b do d := 1, v := b;
  edge double : inner -> inner when c >= 2 * v do d := 2 * d, v := 2 * v;
  edge subtract : inner -> middle when c < 2 * v do c := c - v, k := k + d;
  edge rotate : middle -> outer when c < b
    do a := b, b := c, p := q, q := p - k * q, r := s, s := r - k * s;
  edge exit : outer -> done when b = 0;
}

def combined = a >= 0 && b >= 0 && gcd(a, b) = gcd(x, y) && a = p * x + r * y && b = q * x + s * y;

theorem bezout : at start && x > 0 && y > 0 ~> at done && a = gcd(x, y) && a = p * x + r * y
proof {
  invariant {
    outer: combined;
    middle: combined && a = k * b + c && c >= 0;
    inner: combined && a = k * b + c && v = b * d && c >= v;
  }
}

theorem ends : at start && x > 0 && y > 0 eventually at done
proof { auto; }
