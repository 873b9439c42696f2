// The least common multiple with no multiplication: each inner loop subtracts while it can.
machine Lcm1 {
  var a, b, x, y, u, v : int;
  node start, outer, left, right, done;

  edge init : start -> outer do x := a, y := b, u := b, v := 0;
  edge enter : outer -> left when x != y;
  edge lower_x : left -> left when x > y do x := x - y, v := v + u;
  edge switch : left -> right when x <= y;
  edge lower_y : right -> right when x < y do y := y - x, u := u + v;
  edge again : right -> outer when x >= y;
  edge exit : outer -> done when x = y;
}

def lcm(m : int, n : int) = m * n / gcd(m, n);
def kept = x > 0 && y > 0 && gcd(x, y) = gcd(a, b) && x * u + y * v = a * b;

theorem finds_lcm : at start && a > 0 && b > 0 ~> at done && x = gcd(a, b) && u + v = lcm(a, b)
proof {
  invariant { outer: kept; left: kept; right: kept; }
}

theorem ends : at start && a > 0 && b > 0 eventually at done
proof { auto; }
