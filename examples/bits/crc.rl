// CRC-8, a bit at a time, over a message of any length. If one bit is flipped on the way, anywhere,
// the receiver does not end with the checksum of the sender.
def POLYNOMIAL = 0x07;
def shifted(c : int) = (if c & 0x80 != 0 then xor(c << 1, POLYNOMIAL) else c << 1) & 0xFF;
def absorb(c, bit : int) = shifted(xor(c, bit << 7));

machine Link {
  var sent, received : word(8), damaged : bool;
  node line, checked;

  edge pass : line -> line any bit : 0 .. 1
    do sent := absorb(sent, bit), received := absorb(received, bit);
  edge flip : line -> line any bit : 0 .. 1 when !damaged
    do sent := absorb(sent, bit), received := absorb(received, xor(bit, 1)), damaged := true;
  edge check : line -> checked;
}

theorem detects : at line && sent = received && !damaged ~> at checked && (damaged <==> sent != received)
proof {
  invariant { line: damaged <==> sent != received; }
}
