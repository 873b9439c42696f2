// Kernighan's population count: each round clears the lowest bit that is set.
def bit(x, k : int) = (x >> k) & 1;
def byte(x : int) = bit(x, 0) + bit(x, 1) + bit(x, 2) + bit(x, 3) + bit(x, 4) + bit(x, 5) + bit(x, 6) + bit(x, 7);
def ones(x : int) = byte(x) + byte(x >> 8) + byte(x >> 16) + byte(x >> 24);

machine Count {
  var input, rest : word(32), count : nat;
  node start, loop, done;

  edge start -> loop do rest := input, count := 0;
  edge loop -> loop when rest != 0 do rest := rest & (rest - 1), count := count + 1;
  edge loop -> done when rest = 0;
}

theorem counts : at start ~> at done && count = ones(input)
proof {
  invariant { loop: count + ones(rest) = ones(input); }
}
