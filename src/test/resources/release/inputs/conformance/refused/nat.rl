// An assignment that can take a nat below 0.
machine M {
  var n : nat;
  node a, b;
  edge down : a -> b do n := n - 1; // refused
}
theorem wrong : at a ~> at b && n >= 0 proof { stp; trv; }
