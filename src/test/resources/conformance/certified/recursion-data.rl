// Recursive definitions that take a map and that yield one.
def total(a : map(int, int), n : int) : int = if n <= 0 then 0 else total(a, n - 1) + a[n - 1] decreases n;
def cleared(a : map(int, int), n : int) : map(int, int) =
  if n <= 0 then a else cleared(a, n - 1)[n - 1 := 0] decreases n;

machine Total {
  var a : map(int, int), i, n : nat, s : int;
  node head, done;
  edge add : head -> head when i < n do i := i + 1, s := s + a[i];
  edge stop : head -> done when i >= n;
}

theorem sums : at head && i = 0 && s = 0 ~> at done && s = total(a, n)
proof { invariant { head: i <= n && s = total(a, i); } }

theorem clears : at done && n > 0 ~> cleared(a, n)[n - 1] = 0
proof { trv; }
