import "types.rl";

machine M {
  var cells : map(0..limit, Cell), log : map(int, int), b : Byte, n : nat;
  node a, done;
  edge paint : a -> a any k : 0..limit when !cells[k].full && n < 9
    do cells[k] := Cell(colour := green, count := 1, bits := b << 1, full := true), n := n + 1;
  edge mark : a -> a when cells[0].colour != red do cells[1].bits := (b & 0x0f) | 0b1, log := log[n := 2];
  edge a -> done when total(log, n) > 0 do b := *;
}

theorem small : at a && n = 0 always n <= 9 proof { invariant n <= 9; }
theorem ends : at done eventually at done proof { invariant { a: true decreases 9 - n; } using small; }
