// The geometric series 1 + z + ... + z^(k - 1), by Horner's rule, then multiplied by z - 1.
machine Geometric1 {
  var z, k, c, x, y : int;
  node start, head, done;

  edge init : start -> head do c := 1, x := 1, y := z;
  edge term : head -> head when c < k do c := c + 1, x := x * z + 1, y := y * z;
  edge exit : head -> done when c >= k do x := x * (z - 1);
}

theorem telescopes : at start && k >= 1 ~> at done && y = z ^ k && x = z ^ k - 1
proof {
  invariant { head: 1 <= c <= k && y = z ^ c && x * z - x = y - 1; }
}

theorem ends : at start && k >= 1 eventually at done
proof { auto; }
