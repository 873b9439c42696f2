// The integer square root, from the fact that the first a odd numbers add up to a^2.
machine SqrtByOdds {
  var n, a, s, t : int;
  node start, head, done;

  edge init : start -> head do a := 0, s := 1, t := 1;
  edge next : head -> head when s <= n do a := a + 1, t := t + 2, s := s + t + 2;
  edge exit : head -> done when s > n;
}

theorem finds_root : at start && n >= 0 ~> at done && a >= 0 && a ^ 2 <= n < (a + 1) ^ 2
proof {
  invariant { head: a >= 0 && t = 2 * a + 1 && s = (a + 1) ^ 2 && a ^ 2 <= n; }
}

theorem ends : at start && n >= 0 eventually at done
proof { auto; }
