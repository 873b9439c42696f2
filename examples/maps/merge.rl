// Merges two sorted arrays into a third, which is sorted and has the values of both.
def count(a : map(int, int), n, v : int) : int =
  if n <= 0 then 0 else count(a, n - 1, v) + (if a[n - 1] = v then 1 else 0)
  decreases n;

fact count_beyond(a : map(int, int), k, x, n, v : int) : n <= k ==> count(a[k := x], n, v) = count(a, n, v)
  decreases n;

def sorted(a : map(int, int), n : int) = forall p, q : int . 0 <= p <= q < n ==> a[p] <= a[q];

machine Merge {
  var a, b, c : map(int, int), m, n, i, j : nat;
  node entry, head, done;

  edge begin : entry -> head do i := 0, j := 0;
  edge from_a : head -> head when i < m && (j >= n || a[i] <= b[j]) do c[i + j] := a[i], i := i + 1;
  edge from_b : head -> head when j < n && (i >= m || b[j] < a[i]) do c[i + j] := b[j], j := j + 1;
  edge finish : head -> done when i >= m && j >= n;
}

def merged(x, y : int) =
  sorted(c, x + y) && forall v : int . count(c, x + y, v) = count(a, x, v) + count(b, y, v);

theorem merges : at entry && sorted(a, m) && sorted(b, n) ~> at done && merged(m, n)
proof {
  invariant {
    head: sorted(a, m) && sorted(b, n) && i <= m && j <= n && merged(i, j)
      && forall k : int . 0 <= k < i + j ==> (i < m ==> c[k] <= a[i]) && (j < n ==> c[k] <= b[j]);
  } using count_beyond
}
