// Adds n, n - 1, ..., 1 to s, and uses up n on the way. The parameters remember the inputs.
machine CountdownSum {
  var n, s : int;
  node head, done;

  edge add : head -> head when n > 0 do s := s + n, n := n - 1;
  edge exit : head -> done when n <= 0;
}

def triangle(k : int) = k * (k + 1) / 2;

theorem sums (n0 : nat, s0 : int) : at head && n = n0 && s = s0 ~> at done && s = s0 + triangle(n0)
proof {
  invariant { head: n >= 0 && s + triangle(n) = s0 + triangle(n0); }
}

theorem ends : at head eventually at done
proof { auto; }
