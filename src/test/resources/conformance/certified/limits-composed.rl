// Limited choices in components, and limited parameters that a member of a group lacks.
type Side = enum { left, right };
type Step = 1 .. 3;

machine Walk {
  var side : Side, x : 0 .. 100, done : bool;
  node a, b, c;

  edge out : a -> b any s : Step when x + s <= 100 do x := x + s, side := right;
  edge out_once : a -> b any s : 1 .. 1 when x < 100 do x := x + s, side := right;
  edge full : a -> c when x = 100;
  edge back : b -> a do side := left;
}

component There = out, full;
component Back = back;

mutual {
  theorem there(low : 5 .. 7, unused : 2 .. 4) on There : at a ~> at c && x = 100 && low > 4
  proof { spl { case x = 100: stp; trv; case x < 100: stp; hyp again; } }

  theorem again(low : 5 .. 7, other : -9 .. -2) on Back : at b ~> at c && x = 100 && low > 4
  proof { stp; hyp there; }
}

theorem whole : at b ~> at c && x = 100
proof { use again(6, -2); }
