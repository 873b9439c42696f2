// An assignment that leaves a range.
machine Dial {
  var d : 0 .. 9;
  node a;
  edge up : a -> a when d <= 9 do d := d + 1; // refused
}
theorem wrong : at a always d <= 9 proof { invariant true; }
