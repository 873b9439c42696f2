// Dynamic programming: a row of Pascal's triangle, updated in place from right to left.
def choose(n, k : int) : int =
  if k = 0 then 1 else if n <= 0 || k < 0 then 0 else choose(n - 1, k - 1) + choose(n - 1, k)
  decreases n;

fact beyond_row(n, k : int) : 0 <= n < k ==> choose(n, k) = 0 decreases n;

machine Pascal {
  var row : map(int, int), n, i, j : nat;
  node entry, outer, inner, done;

  edge begin : entry -> outer do row := filled(0)[0 := 1], i := 0;
  edge grow : outer -> inner when i < n do j := i + 1;
  edge add : inner -> inner when j > 0 do row[j] := row[j] + row[j - 1], j := j - 1;
  edge next : inner -> outer when j = 0 do i := i + 1;
  edge finish : outer -> done when i >= n;
}

theorem fills : at entry ~> at done && forall k : nat . row[k] = choose(n, k)
proof {
  invariant {
    outer: i <= n && forall k : nat . row[k] = choose(i, k);
    inner: i < n && forall k : nat . row[k] = (if k <= j then choose(i, k) else choose(i + 1, k));
  } using beyond_row
}
