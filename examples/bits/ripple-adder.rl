// Adds 64-bit words with bit operators alone, moving the carries up until none is left.
machine Ripple {
  var a, b, sum, carries : word(64);
  node start, loop, done;

  edge start -> loop do sum := a, carries := b;
  edge loop -> loop when carries != 0 do sum := xor(sum, carries), carries := (sum & carries) << 1;
  edge loop -> done when carries = 0;
}

theorem adds : at start ~> at done && sum = (a + b) % 2 ^ 64
proof {
  invariant { loop: (sum + carries) % 2 ^ 64 = (a + b) % 2 ^ 64; }
}
