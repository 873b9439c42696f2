// The geometric series 1 + z + ... + z^(k - 1), by Horner's rule, against its closed form.
machine Geometric2 {
  var z, k, c, x, y : int;
  node start, head, done;

  edge init : start -> head do c := 1, x := 1, y := 1;
  edge term : head -> head when c < k do c := c + 1, x := x * z + 1, y := y * z;
  edge exit : head -> done when c >= k;
}

def series(n : int) = if z = 1 then n else (z ^ n - 1) / (z - 1);

theorem sums : at start && k >= 1 ~> at done && x = series(k)
proof {
  invariant { head: 1 <= c <= k && y = z ^ (c - 1) && x * (z - 1) = y * z - 1 && (z = 1 ==> x = c); }
}

theorem ends : at start && k >= 1 eventually at done
proof { auto; }
