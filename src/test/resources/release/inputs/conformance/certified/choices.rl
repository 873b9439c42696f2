// `any`, `:= *`, Boolean variables, unnamed edges and parallel assignment.
machine Choose {
  var x, y : int;
  var n : nat;
  var b, c : bool;
  node a, mid, swapped, z;
  edge pick : a -> mid any t : int, u : bool, k : nat when t > x && (u <==> t % 2 = 0) && k < 3
    do y := t + k, b := u && k = 0, n := *, c := *;
  edge mid -> swapped do x := y, y := x, b := c, c := b;
  edge swapped -> z any h : int when 2 * h <= x && x <= 2 * h + 1 do n := n + 1, x := if c then 2 * h else x;
}

def ordered = x > y && n > 0 && (c ==> x % 2 = 0);

theorem computed : at a ~> at z && ordered
proof { invariant { } }

theorem stepwise : at a ~> at z && ordered
proof mixed { stp; stp; stp; trv; }

theorem listed : at a ~> at z && n > 0
proof coinductive { invariant { mid: true; swapped: n >= 0; } }
