// The geometric series a + a z + ... + a z^(k - 1), by Horner's rule.
machine Geometric3 {
  var a, z, k, c, x, y : int;
  node start, head, done;

  edge init : start -> head do c := 1, x := a, y := 1;
  edge term : head -> head when c < k do c := c + 1, x := x * z + a, y := y * z;
  edge exit : head -> done when c >= k;
}

theorem sums : at start && k >= 1 && z != 1 ~> at done && x = a * (1 - z ^ k) / (1 - z)
proof {
  invariant { head: z != 1 && 1 <= c <= k && y = z ^ (c - 1) && z * x - x + a = a * z * y; }
}

theorem ends : at start && k >= 1 && z != 1 eventually at done
proof { auto; }
