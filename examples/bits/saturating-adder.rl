// Adds two 32-bit words with no branch: the carry out of the top bit becomes a mask of ones.
def MAX = 2 ^ 32 - 1;

machine Adder {
  var a, b, sum, carry : word(32);
  node start, added, flagged, done;

  edge start -> added do sum := a + b;
  edge added -> flagged do carry := ((a & b) | ((a | b) & (MAX - sum))) >> 31;
  edge flagged -> done do sum := sum | -carry;
}

theorem saturates : at start ~> at done && sum = min(a + b, MAX)
proof {
  invariant {
    added: sum = (a + b) % 2 ^ 32;
    flagged: sum = (a + b) % 2 ^ 32 && carry = (if a + b > MAX then 1 else 0);
  }
}
