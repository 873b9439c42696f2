// Expected: exit 0, with warnings that edge exit can never be taken and that no run from the left side ends.
machine A { var x : int; node l, d;
  edge spin : l -> l do x := x + 1;
  edge exit : l -> d when x > 10 && x < 10; }
theorem t : at l && x = 0 ~> at d && x = 999 proof { auto; }
