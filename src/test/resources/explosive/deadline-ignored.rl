// Right: with --timeout 5, an answer (accepted, open or undecided) within about 5 s.
machine M { var x,y,z,w : int; node a, b; edge a -> b do x := ((x+y+z+w+1)^16)^16; }
theorem t : at a ~> at b && x >= 0 proof { stp; trv; }
