type Colour = enum { red, green, blue };
type Byte = word(8);
type Cell = record { colour : Colour, count : 0..9, bits : Byte, full : bool };
def limit = 3;
def total(t : map(int, int), n : int) : int = if n <= 0 then 0 else total(t, n - 1) + t[n - 1]
  decreases n;
