// Counts in steps of 2, and ends on the bound rounded up to an even number.
machine CountBy2 {
  var i, n : int;
  node start, head, done;

  edge init : start -> head do i := 0;
  edge count : head -> head when i < n do i := i + 2;
  edge exit : head -> done when i >= n;
}

theorem counts : at start && n >= 0 ~> at done && i = n + n % 2
proof {
  invariant { head: i % 2 = 0 && i <= n + 1; }
}

theorem ends : at start && n >= 0 eventually at done
proof { auto; }
