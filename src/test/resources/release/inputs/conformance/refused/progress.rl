// A step from final states.
machine M {
  var x : int;
  var n : nat;
  node a, b;
  edge up : a -> a when x < 3 do x := x + 1;
  edge out : a -> b when x >= 3;
}
theorem wrong : at b ~> false
proof mixed {
  stp; // refused
  trv;
}
