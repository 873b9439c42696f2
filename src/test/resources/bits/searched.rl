// The search finds invariants over masks, over parity, and over operands that are no constants.
machine Flags {
  var flags, head : word(8), odd : 0 .. 1, steps : nat, kept, seen : word(32);
  node run;

  edge open : run -> run do flags := flags | 1;
  edge write : run -> run when flags & 1 != 0 do flags := flags | 4;
  edge close : run -> run do flags := flags & 0xFA;
  edge step : run -> run do head := (head + 4) & 0x3F, odd := xor(odd, 1), steps := steps + 1;
  edge narrow : run -> run any mask : word(32) do kept := kept & mask, seen := seen | mask;
}

theorem written_while_open : flags = 0 always flags & 5 != 4 proof { auto; }
theorem aligned : head = 0 always head != 62 proof { auto; }
theorem toggles : odd = 0 && steps = 0 always steps = 10 ==> odd = 0 proof { auto; }
theorem shrinks : kept = 1000 && seen = 7 always kept != 1001 && seen != 3 proof { auto; }
theorem within : kept = seen always kept & seen = kept proof { auto; }
