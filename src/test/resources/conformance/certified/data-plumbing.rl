// Maps and records as variables, choices, parameters and bound variables, with and without limits.
type Colour = enum { red, green };
type Cell = record { weight : nat, colour : Colour, seen : bool };

machine Plumbing {
  var plain : map(int, int), counts : map(int, nat), cell : Cell, n : nat, flag : bool, shade : Colour;
  node a, b, c;
  edge load : a -> b any fresh : map(int, nat), other : Cell do counts := fresh, cell := other, flag := true;
  edge forget : b -> c when flag do plain := *, n := n + 1, shade := green;
}

def first(m : map(int, int)) = m[0];

theorem steps : at a ~> at c && n > 0 && shade = green && flag
proof { stp; stp; trv; }

theorem limited : at a ~> at c && counts[n] >= 0 && cell.weight >= 0
proof coinductive { invariant { b: flag; } }

theorem parameter(m : map(int, nat), r : Cell) : at c && n = first(m) + r.weight ~> n >= first(m)
proof mixed { trv; }

theorem argument(m : map(int, nat), r : Cell) : at c && n = first(m) + r.weight ~> n >= first(m)
proof { use parameter(m, r); }

theorem bound : at c && (exists m : map(int, nat) . n + m[3] = 0) ~> n = 0 && (forall r : Cell . r.weight >= n)
proof { trv; }

mutual {
  theorem with_data(m : map(int, Cell)) : at c ~> m[n].weight >= 0 proof { trv; }
  theorem without : at c ~> at c proof { trv; }
}
