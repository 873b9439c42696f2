// Components and chains of steps, whose side conditions say that two maps are identical.
machine Identities {
  var a, b : map(int, nat), i : int;
  node p, q, r, s, done;

  edge clear : p -> q any k : int do a[k] := 0;
  edge lower : p -> q when a[i] = 3 do a[i] := a[i] - 3;
  edge shift : q -> r do a := b[i + 1 := a[i]], b := a, i := i + 1;
  edge guess : r -> s any c : map(int, nat) when c[i] = a[i] + 1 do a := if i > 0 then c else c[0 := 7][i := 2];
  edge spread : s -> done do a := filled(a[i]);
}

component Clearing = clear;

theorem cleared on Clearing : at p ~> at q && exists k : int . a[k] = 0
proof { stp; trv; }

theorem spread : at p ~> at done && a[5] > 0 && exists k : int . b[k] = 0
proof { stp; stp; stp; stp; trv; }
