// A run to a state outside the predicate, in a machine with limits, and a run to a stuck state.
type Light = enum { off, dim, bright };
machine Lamp {
  var light : Light, level : 1 .. 5, lit : bool;
  node a;
  edge raise : a -> a any by : 1 .. 2 when level + by <= 5 do level := level + by, light := dim, lit := true;
}
theorem stays_low(top : 2 .. 3) : at a && level = 1 && light = off always level <= top proof { auto; }
theorem at_once : at a && !lit always lit proof { auto; }
theorem no_deadlock : at a && level = 3 always !final proof { auto; }
