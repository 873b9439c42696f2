// What the tables may use. In them and here, N stands for the width, and SUM(E) and XOR(E) join E
// at each place K below N.
def M = 2 ^ N;
def ONES = M - 1;
def TOP = 1 << (N - 1);
def not(x : int) = ONES - x;
def bit(x, k : int) = (x >> k) & 1;
def rotl(x, k : int) = ((x << k) | (x >> (N - k))) % M;
def rotr(x, k : int) = ((x >> k) | (x << (N - k))) % M;
def gray(x : int) = xor(x, x >> 1);
def fold(x, k : int) = xor(x, x >> k);
def ungray(g : int) = fold(fold(fold(fold(fold(fold(g, 1), 2), 4), 8), 16), 32);
def smear(x, k : int) = x | (x >> k);
def smeared(x : int) = smear(smear(smear(smear(smear(smear(x, 1), 2), 4), 8), 16), 32);
def single(x : int) = x != 0 && x & (x - 1) = 0;
def pop(x : int) = SUM(bit(x, K));
def parity(x : int) = XOR(bit(x, K));
def swap(x, k, m : int) = ((x >> k) & m) | ((x & m) << k);
def mirror(x : int) = swap(swap(swap(x, 1, ONES / 3), 2, ONES / 5), 4, ONES / 17);
def POLY = 0x42F0_E1EB_A9EA_3693 % M;
def crc(c : int) = if c & TOP != 0 then xor(c << 1, POLY) % M else (c << 1) % M;
def crc4(c : int) = crc(crc(crc(crc(c))));
def lfsr(s : int) = (s >> 1) | (xor(xor(bit(s, 0), bit(s, 2)), xor(bit(s, 3), bit(s, 5))) << (N - 1));
def pairs(x : int) = x - ((x >> 1) & ONES / 3);
def nibbles(x : int) = (x & ONES / 5) + ((x >> 2) & ONES / 5);
def bytes(x : int) = (x + (x >> 4)) & ONES / 17;
def swar(x : int) = (bytes(nibbles(pairs(x))) * (ONES / 255)) % M >> (N - 8);
def left(x, k : int) = xor(x, x << k) % M;
def xorshift(x : int) = left(fold(left(x, 3), 5), 7);
