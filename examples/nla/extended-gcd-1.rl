// The extended Euclidean algorithm by subtraction: the gcd, and Bezout's coefficients p and r.
machine ExtendedGcd1 {
  var x, y, a, b, p, q, r, s : int;
  node start, head, done;

  edge init : start -> head do a := x, b := y, p := 1, q := 0, r := 0, s := 1;
  edge left : head -> head when a > b do a := a - b, p := p - q, r := r - s;
  edge right : head -> head when a < b do b := b - a, q := q - p, s := s - r;
  edge exit : head -> done when a = b;
}

theorem bezout : at start && x > 0 && y > 0 ~> at done && a = gcd(x, y) && a = p * x + r * y
proof {
  invariant {
    head: a > 0 && b > 0 && gcd(a, b) = gcd(x, y)
      && a = p * x + r * y && b = q * x + s * y && p * s - r * q = 1;
  }
}

theorem ends : at start && x > 0 && y > 0 eventually at done
proof { auto; }
