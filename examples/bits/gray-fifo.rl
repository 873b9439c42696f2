// The pointers of a FIFO with 128 slots. They have one bit more than an address, and the two sides
// compare them only in Gray code: equal for empty, and equal but for the top two bits for full.
def SLOTS = 128;
def gray(x : int) = xor(x, x >> 1);

machine Fifo {
  var write, read, write_code, read_code : word(8), stored : int;
  node run;

  edge push : run -> run when write_code != xor(read_code, 0b1100_0000)
    do write := write + 1, write_code := gray((write + 1) & 0xFF), stored := stored + 1;
  edge pop : run -> run when write_code != read_code
    do read := read + 1, read_code := gray((read + 1) & 0xFF), stored := stored - 1;
}

theorem within_bounds : write = 0 && read = 0 && write_code = 0 && read_code = 0 && stored = 0
  always 0 <= stored <= SLOTS
proof {
  invariant write_code = gray(write) && read_code = gray(read) && stored = (write - read) & 0xFF;
}
