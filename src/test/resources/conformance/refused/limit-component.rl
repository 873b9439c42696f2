// A component whose choice has a smaller range than that of an edge outside it.
machine Pick {
  var x : int;
  node a, b;
  edge few : a -> b any s : 1 .. 2 do x := s;
  edge many : a -> b any s : 1 .. 3 do x := s;
}
component Few = few; // refused
theorem wrong on Few : at a ~> at b && x <= 2 proof { stp; trv; }
