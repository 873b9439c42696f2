// Dijkstra's least common multiple: one loop, after which it is the mean of u and v.
machine Lcm2 {
  var a, b, x, y, u, v : int;
  node start, head, done;

  edge init : start -> head do x := a, y := b, u := b, v := a;
  edge lower_x : head -> head when x > y do x := x - y, v := v + u;
  edge lower_y : head -> head when x < y do y := y - x, u := u + v;
  edge exit : head -> done when x = y;
}

def lcm(m : int, n : int) = m * n / gcd(m, n);

theorem finds_lcm : at start && a > 0 && b > 0 ~> at done && x = gcd(a, b) && (u + v) / 2 = lcm(a, b)
proof {
  invariant { head: x > 0 && y > 0 && gcd(x, y) = gcd(a, b) && x * u + y * v = 2 * a * b; }
}

theorem ends : at start && a > 0 && b > 0 eventually at done
proof { auto; }
