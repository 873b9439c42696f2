// The run has no move, and the claim has a quantifier.
machine M { var x : int; node a; }
theorem fails : at a ~> exists k : int . x = 2 * k proof { auto; }
