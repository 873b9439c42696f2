// A recursive call at which the measure does not fall.
def loop(n : int) : int = if n = 0 then 0 else 1 + loop(n - 1) decreases n; // refused
machine M { var x : int; node a; }
theorem t : at a ~> loop(x) = loop(x) proof { trv; }
