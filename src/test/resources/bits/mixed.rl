// Bit operators together with recursion, maps, quantifiers and products.
def bit(x, k : int) = (x >> k) & 1;
def pop(n : int) : int = if n <= 0 then 0 else (n & 1) + pop(n >> 1) decreases n;
def par(n : int) : int = if n <= 0 then 0 else xor(n & 1, par(n >> 1)) decreases n;
def sum(a : map(int, word(8)), n : int) : int = if n <= 0 then 0 else xor(sum(a, n - 1), a[n - 1]) decreases n;
fact f1(n : nat) : par(n) = pop(n) % 2 decreases n;
fact f2(n : nat) : n > 0 ==> pop(n & (n - 1)) = pop(n) - 1 decreases n;
fact f3(a : map(int, word(8)), n : int) : 0 <= sum(a, n) <= 255 decreases n;
fact f4(a : map(int, word(8)), n, i : int, v : word(8)) : sum(a[i := v], n) = (if 0 <= i < n then xor(xor(sum(a, n), a[i]), v) else sum(a, n)) decreases n;
fact f5(m : map(int, word(32)), i, j : nat) : i != j ==> bit(m[i >> 5 := m[i >> 5] | (1 << (i & 31))][j >> 5], j & 31) = bit(m[j >> 5], j & 31);
fact f6(x : word(32), k : 0 .. 31) : (forall i : nat . i < k ==> bit(x, i) = 1) ==> forall i : nat . i <= k ==> bit(x | (1 << k), i) = 1;
fact f7(x : word(16), k : 0 .. 15) : x & ((1 << k) - 1) = 0 && bit(x, k) = 0 ==> x & ((1 << (k + 1)) - 1) = 0;
fact f8(r, x : word(16), k : 0 .. 15) : r = x & ((1 << k) - 1) ==> r | (x & (1 << k)) = x & ((1 << (k + 1)) - 1);
fact f9(r, a, b, p : nat) : b > 0 && r + a * b = p ==> (if b & 1 = 1 then r + a else r) + (a << 1) * (b >> 1) = p;
fact f10(x : word(32), k : 0 .. 31) : (x >> k) >> 1 = x >> (k + 1);
fact f11(x : word(32), i : nat) : i < 32 && x < 1 << i ==> (x << 1) | 1 < 1 << (i + 1);
fact f12(x : nat) : x < 10000 ==> x % 10 + (x / 10 % 10 + x / 10 / 10 % 10 + x / 10 / 100 % 10) = x % 10 + x / 10 % 10 + x / 100 % 10 + x / 1000 % 10;
