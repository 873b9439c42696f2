// The run's states need every operator evaluated.
machine M {
  var x, y : int;
  node a, b;
  edge a -> b do x := gcd(x + 8, 18) + 2 ^ y + x / (y - 6) + x % (y - 3), y := min(abs(-x), max(y, 0));
}

theorem fails : at a && x = 4 && y = 3 ~> at b && x = 0 proof { auto; }
