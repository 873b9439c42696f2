// Limits inside maps and records: in variables, choices, components, parameters and bound variables.
type Kind = enum { number, data, held };
type Table = record { part : 1 .. 5, update : bool, filled : map(Kind, nat) };

machine Number {
  var limits : map(int, Table), grid : map(int, map(bool, word(4))), scalars : Table, i : int;
  node a, b, c;

  edge all : a -> b any set_data : map(int, Table) do limits := set_data;
  edge one : a -> b any k : int, t : Table do limits[k] := t;
  edge cell : b -> c when limits[i].update do grid[i][true] := grid[i][false] + limits[i].filled[data], scalars := *;
  edge skip : b -> c when !limits[i].update do scalars.part := 6 - scalars.part;
}

component Any = all;

theorem chosen on Any : at a ~> at b && limits[7].part <= 5
proof { stp; trv; }

theorem bound : at c ~> forall m : map(int, 2 .. 3), t : Table . m[i] + t.part <= 8
proof { trv; }

mutual {
  theorem first(t : Table, m : map(int, map(int, 3 .. 4))) : at c ~> t.part + m[0][i] >= 4 proof { trv; }
  theorem second(w : map(Kind, Table)) : at c ~> w[held].filled[number] >= 0 && grid[0][true] < 16 proof { trv; }
}

theorem used(t : Table) : at c ~> grid[0][true] <= 15
proof { use second(filled(t)); }

theorem kept(m : map(int, nat)) : i = m[3] always i >= 0 && scalars.part >= 1
proof { invariant true; }

theorem given : at b && i = 2 eventually at c && i >= 0
proof { invariant { b: true decreases 0; } using kept(filled(0)[3 := 2]) }
