// The sum of the first n positive cubes, against its closed form.
machine PowerSum3 {
  var n, i : nat;
  var s : int;
  node start, head, done;

  edge init : start -> head do i := 0, s := 0;
  edge add : head -> head when i < n do i := i + 1, s := s + (i + 1) ^ 3;
  edge exit : head -> done when i >= n;
}

def closed_form(k : int) = (k * (k + 1) / 2) ^ 2;

theorem sums : at start ~> at done && s = closed_form(n)
proof {
  invariant { head: i <= n && 4 * s = i ^ 4 + 2 * i ^ 3 + i ^ 2; }
}

theorem ends : at start eventually at done
proof { auto; }
