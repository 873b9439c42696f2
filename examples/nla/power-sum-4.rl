// The sum of the first n positive fourth powers, against its closed form.
machine PowerSum4 {
  var n, i : nat;
  var s : int;
  node start, head, done;

  edge init : start -> head do i := 0, s := 0;
  edge add : head -> head when i < n do i := i + 1, s := s + (i + 1) ^ 4;
  edge exit : head -> done when i >= n;
}

def closed_form(k : int) = k * (k + 1) * (2 * k + 1) * (3 * k ^ 2 + 3 * k - 1) / 30;

theorem sums : at start ~> at done && s = closed_form(n)
proof {
  invariant { head: i <= n && 30 * s = 6 * i ^ 5 + 15 * i ^ 4 + 10 * i ^ 3 - i; }
}

theorem ends : at start eventually at done
proof { auto; }
