// Between them, the plans of these facts instantiate every library fact about bits.
fact carry(a, b : int) : a + b = xor(a, b) + 2 * (a & b) && a + b = (a | b) + (b & a);
fact below(m, n : nat) : m & n <= m;
fact fields(a : int) : a & 0x30 = a % 64 - a % 16 && (a & -4) % 4 = 0;
fact words(x, y : word(8)) : xor(x, y) % 256 = xor(x, y) && x | y < 256;
fact morgan(a, b : int) : -1 - (a & b) = (-1 - a) | (-1 - b);
fact shifted(a, b : int) : xor(a, b) >> 3 = xor(a >> 3, b >> 3);
fact others(x : word(8), j, k : 0 .. 7) : j != k ==> ((x | (1 << k)) >> j) & 1 = (x >> j) & 1;
fact pattern(x : word(8)) : (x & 0x55) + (x & 0xAA) = x;
fact lowest(x : word(4)) : x & (x - 1) = xor(x, x & -x);
fact ordered(x : word(4)) : xor(x, x >> 1) >= 8 ==> x >= 8;
fact chosen(x, y : word(4), p : bool) : (if p then x else y) & (x | y) = (if p then x else y);
fact nonzero(x, y : word(4)) : xor(x, y) != 0 <==> x != y;
fact moved(x, y : word(3), k : 0 .. 2) : ((x << k) | y) & ((y >> k) | x) <= (x << k) + (y & x) + (y >> k);

def bit(x, k : int) = (x >> k) & 1;
def ones(x : int) = bit(x, 0) + bit(x, 1) + bit(x, 2) + bit(x, 3) + bit(x, 4) + bit(x, 5);
fact cleared(x : word(6)) : x != 0 ==> ones(x & (x - 1)) = ones(x) - 1;
fact wrapped(x, y : word(8)) : ((x << 4) % 256) & y = ((x << 4) & y) % 256;
fact linked(x : word(3), m, n : int) : m = n + xor(x, x >> 1) && m = n + 5 ==> x = 6;
fact less(x, y : word(3)) : x < y ==> xor(x, y) & y > xor(x, y) & x;

machine Masked { var m, n : nat; node before, after; edge before -> after do n := m & n; }
theorem shrinks : at before ~> at after && n <= m proof { stp; trv; }
