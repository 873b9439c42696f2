// A machine of integers whose claims and definitions alone speak of maps.
machine Plain {
  var x : int;
  node a, b;
  edge a -> b do x := x + 1;
}

def part(m : map(int, int), number : int) = m[number];

theorem follows(m : map(int, int), update : int) : at a && x = part(m, update) ~> at b && x > m[update]
proof { stp; trv; }
