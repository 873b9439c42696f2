// A component that has the moves of an edge outside it, where the edges assign maps.
machine Copies {
  var m, spare : map(int, nat), n : int, on_time : bool;
  node a, b;
  edge wide : a -> b any t : map(int, nat), k : int do m := t, n := k;
  edge narrow : a -> b when n > 0 do m := spare, on_time := on_time;
  edge idle : a -> b do spare := spare;
}

component Wide = wide;

theorem moves on Wide : at a ~> at b && m[0] >= 0
proof { stp; trv; }
