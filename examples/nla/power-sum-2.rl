// The sum of the first n positive squares, against its closed form.
machine PowerSum2 {
  var n, i : nat;
  var s : int;
  node start, head, done;

  edge init : start -> head do i := 0, s := 0;
  edge add : head -> head when i < n do i := i + 1, s := s + (i + 1) ^ 2;
  edge exit : head -> done when i >= n;
}

def closed_form(k : int) = k * (k + 1) * (2 * k + 1) / 6;

theorem sums : at start ~> at done && s = closed_form(n)
proof {
  invariant { head: i <= n && 6 * s = 2 * i ^ 3 + 3 * i ^ 2 + i; }
}

theorem ends : at start eventually at done
proof { auto; }
