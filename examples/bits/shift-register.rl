// A 16-bit linear feedback shift register never locks up at zero, and can be run backwards.
def bit(x, k : int) = (x >> k) & 1;
def forward(s : int) = (s >> 1) | (xor(xor(bit(s, 0), bit(s, 2)), xor(bit(s, 3), bit(s, 5))) << 15);
def backward(s : int) = ((s << 1) & 0xFFFF) | xor(xor(bit(s, 15), bit(s, 1)), xor(bit(s, 2), bit(s, 4)));

machine Register {
  var state, before : word(16);
  node tick;

  edge tick -> tick do before := state, state := forward(state);
}

theorem reversible : before != 0 && state = forward(before) always state != 0 && backward(state) = before
proof {
  invariant state = forward(before);
}
