// The sum of the first n positive fifth powers, against its closed form.
machine PowerSum5 {
  var n, i : nat;
  var s : int;
  node start, head, done;

  edge init : start -> head do i := 0, s := 0;
  edge add : head -> head when i < n do i := i + 1, s := s + (i + 1) ^ 5;
  edge exit : head -> done when i >= n;
}

def closed_form(k : int) = k ^ 2 * (k + 1) ^ 2 * (2 * k ^ 2 + 2 * k - 1) / 12;

theorem sums : at start ~> at done && s = closed_form(n)
proof {
  invariant { head: i <= n && 12 * s = 2 * i ^ 6 + 6 * i ^ 5 + 5 * i ^ 4 - i ^ 2; }
}

theorem ends : at start eventually at done
proof { auto; }
