// Dijkstra's square root: one bit a step, with only shifts, additions and comparisons.
machine DijkstraSqrt {
  var n, p, q, r : int;
  node start, up, down, quartered, done;

  edge init : start -> up do p := 0, q := 1, r := n;
  edge shift : up -> up when q <= n do q := 4 * q;
  edge turn : up -> down when q > n;
  edge quarter : down -> quartered when q != 1 do q := q / 4;
  edge zero : quartered -> down when r < p + q do p := p / 2;
  edge one : quartered -> down when r >= p + q do p := p / 2 + q, r := r - p - q;
  edge exit : down -> done when q = 1;
}

def power_of_four(x : int) = exists k : nat . x = 4 ^ k;

theorem finds_root : at start && n >= 0 ~> at done && p >= 0 && p ^ 2 <= n < (p + 1) ^ 2
proof {
  invariant {
    up: power_of_four(q) && p = 0 && r = n && n >= 0;
    down: power_of_four(q) && p >= 0 && p % q = 0 && p * p + r * q = n * q && 0 <= r < 2 * p + q;
  }
}

theorem ends : at start && n >= 0 eventually at done
proof {
  invariant {
    up: power_of_four(q);
    down: power_of_four(q);
  }
}
