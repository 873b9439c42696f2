// Endless runs that keep choosing maps whose types have limits.
machine Refill {
  var stock : map(int, nat), x : int;
  node whole, read, star, forth, back, out;
  edge whole -> whole any m : map(int, nat) when x >= 0 do stock := m, x := x + 1;
  edge read -> read any m : map(int, 1 .. 5), k : nat when m[0] > 2 && k > x do x := x + m[0];
  edge star -> star do stock := *;
  edge forth -> back any m : map(int, nat) when x = 0 && m[1] = 4 do x := m[1];
  edge forth -> back any m : map(bool, nat) when x = 4 && m[true] = 0 do x := m[true];
  edge back -> forth;
}
theorem assigns : at whole && x = 0 eventually at out || x < 0 proof { auto; }
theorem reads : at read && x = 0 eventually at out || x < 0 proof { auto; }
theorem havocs : at star eventually at out proof { auto; }
theorem alternates : at forth && x = 0 eventually at out proof { auto; }
