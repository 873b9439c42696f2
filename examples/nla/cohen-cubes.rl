// Cohen's cubes: n^3 by additions alone, through its finite differences.
machine CohenCubes {
  var n, i : nat;
  var x, y, z : int;
  node start, head, done;

  edge init : start -> head do i := 0, x := 0, y := 1, z := 6;
  edge next : head -> head when i < n do i := i + 1, x := x + y, y := y + z, z := z + 6;
  edge exit : head -> done when i >= n;
}

theorem cubes : at start ~> at done && x = n ^ 3
proof {
  invariant { head: i <= n && z = 6 * i + 6 && y = 3 * i ^ 2 + 3 * i + 1 && x = i ^ 3; }
}

theorem ends : at start eventually at done
proof { auto; }
