// Counts up to n * k in steps of k, and does not overshoot.
machine CountByK {
  var i, n, k : int;
  node start, head, done;

  edge init : start -> head do i := 0;
  edge count : head -> head when i < n * k do i := i + k;
  edge exit : head -> done when i >= n * k;
}

theorem counts : at start && n >= 0 && k > 0 ~> at done && i = n * k
proof {
  invariant { head: k > 0 && i % k = 0 && i <= n * k; }
}

theorem ends : at start && n >= 0 && k > 0 eventually at done
proof { auto; }
