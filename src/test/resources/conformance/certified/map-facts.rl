// Between them, the plans of these facts instantiate every library fact about maps.
fact written(a : map(int, int), i, j, x : int) : i != j ==> a[i := x][j] = a[j] && a[i := x][i] = x;
fact constant(a : map(int, int), i, x : int) : a = filled(x) ==> a[i] = x;
fact chosen(a, b : map(int, int), p : bool, i : int) : (if p then a else b)[i] = (if p then a[i] else b[i]);

// The equation of this definition is an identity of maps.
def cleared(a : map(int, int), n : int) : map(int, int) =
  if n <= 0 then a else cleared(a, n - 1)[n - 1 := 0]
  decreases n;

fact cleared_at(a : map(int, int), n, i : int) : cleared(a, n)[i] = (if 0 <= i < n then 0 else a[i])
  decreases n;

machine Cleared { var a : map(int, int); node only; }
theorem first : a = cleared(a, 1) ~> a[0] = 0 proof { trv using cleared_at(a, 1, 0); }
