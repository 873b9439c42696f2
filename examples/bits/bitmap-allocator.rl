// An allocator keeps a bit for each of 64 blocks. It never hands out a block that a client holds.
def used(map, block : int) = (map >> block) & 1 = 1;

machine Allocator {
  var bitmap : word(64), mine, given : 0 .. 63;
  node serve;

  edge allocate : serve -> serve any block : 0 .. 63 when bitmap & (1 << block) = 0
    do bitmap := bitmap | (1 << block), given := block;
  edge release : serve -> serve any block : 0 .. 63 when block != mine
    do bitmap := bitmap & (-1 - (1 << block));
}

theorem exclusive : used(bitmap, mine) && given != mine always given != mine
proof {
  invariant used(bitmap, mine);
}
