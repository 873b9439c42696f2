// Counts up to a bound in steps of 1, and ends exactly on it.
machine CountBy1 {
  var i, n : int;
  node start, head, done;

  edge init : start -> head do i := 0;
  edge count : head -> head when i < n do i := i + 1;
  edge exit : head -> done when i >= n;
}

theorem counts : at start && n >= 0 ~> at done && i = n
proof {
  invariant { head: i <= n; }
}

theorem ends : at start && n >= 0 eventually at done
proof { auto; }
