// Expected: exit 0, with a warning for each theorem: the first holds before any move, and in the second no run ends.
machine Counter { var x : int; node run; edge inc : run -> run do x := x + 1; }
theorem never_five : x = 0 ~> x != 5 proof { auto; }
theorem absurd : x = 0 ~> false proof { auto; }
