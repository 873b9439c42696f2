// A fact whose induction has no base.
def triangle(n : int) : int = if n <= 0 then 0 else n + triangle(n - 1) decreases n;
fact wrong(n : int) : triangle(n) > n decreases n; // refused
machine M { var x : int; node a; }
theorem t : at a ~> triangle(x) > x proof { trv using wrong(x); }
