// Adds 1, 2, ..., n.
machine GaussSum {
  var n, i, sum : int;
  node start, head, done;

  edge init : start -> head do i := 1, sum := 0;
  edge add : head -> head when i <= n do sum := sum + i, i := i + 1;
  edge exit : head -> done when i > n;
}

theorem sums : at start && n >= 0 ~> at done && 2 * sum = n * (n + 1)
proof {
  invariant { head: i <= n + 1 && sum = (i - 1) * i / 2; }
}

theorem ends : at start && n >= 0 eventually at done
proof { auto; }
