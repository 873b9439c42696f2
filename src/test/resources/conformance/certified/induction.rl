// Facts by induction: on one measure and on two, with limited, Boolean and data parameters.
def triangle(n : int) : int = if n <= 0 then 0 else n + triangle(n - 1) decreases n;
def walk(m, n : int) : int =
  if m <= 0 then 0 else if n <= 0 then 1 + walk(m - 1, m) else walk(m, n - 1) decreases m, n;
def total(a : map(int, nat), n : int) : int = if n <= 0 then 0 else total(a, n - 1) + a[n - 1] decreases n;

fact grows(n : nat, strict : bool) : triangle(n) >= n && (strict && n > 1 ==> triangle(n) > n) decreases n;
fact counts(m, n : int) : m >= 0 ==> walk(m, n) = m decreases m, n;
fact positive(a : map(int, nat), n : int) : total(a, n) >= 0 decreases n;

machine M { var x : nat; node a; }

theorem applied(m : map(int, nat)) : at a ~> triangle(x) + total(m, x) >= walk(x, 3)
proof { trv using grows(x, false), counts(x, 3), positive(m, x); }
