// Counts the even numbers below 2 * k.
machine Half {
  var k, i, evens : int;
  node start, head, done;

  edge init : start -> head do i := 0, evens := 0;
  edge count : head -> head when i < 2 * k do evens := if i % 2 = 0 then evens + 1 else evens, i := i + 1;
  edge exit : head -> done when i >= 2 * k;
}

theorem halves : at start && k >= 0 ~> at done && evens = k
proof {
  invariant { head: i <= 2 * k && evens = (i + 1) / 2; }
}

theorem ends : at start && k >= 0 eventually at done
proof { auto; }
