// Insertion sort leaves the array sorted, with every value as often as before.
def count(a : map(int, int), n, v : int) : int =
  if n <= 0 then 0 else count(a, n - 1, v) + (if a[n - 1] = v then 1 else 0)
  decreases n;

fact count_after(a : map(int, int), k, x, n, v : int) :
  0 <= k ==> count(a[k := x], n, v)
    = count(a, n, v) + (if k < n && x = v then 1 else 0) - (if k < n && a[k] = v then 1 else 0)
  decreases n;

fact count_agrees(a, b : map(int, int), n, v : int) : a = b ==> count(a, n, v) = count(b, n, v)
  decreases n;

machine InsertionSort {
  var a : map(int, int), n : nat, i, j : int;
  node entry, outer, inner, done;

  edge begin : entry -> outer do i := 0;
  edge pick : outer -> inner when i < n do j := i;
  edge sink : inner -> inner when j > 0 && a[j - 1] > a[j] do a[j] := a[j - 1], a[j - 1] := a[j], j := j - 1;
  edge rest : inner -> outer when j <= 0 || a[j - 1] <= a[j] do i := i + 1;
  edge finish : outer -> done when i >= n;
}

def sorted(to : int) = forall p, q : int . 0 <= p < q < to ==> a[p] <= a[q];
def permutes(b : map(int, int)) = forall v : int . count(a, n, v) = count(b, n, v);

theorem sorts(input : map(int, int)) : at entry && a = input ~> at done && sorted(n) && permutes(input)
proof {
  invariant {
    outer: 0 <= i <= n && sorted(i) && permutes(input);
    inner: 0 <= j <= i < n && permutes(input)
      && forall p, q : int . 0 <= p < q <= i && q != j ==> a[p] <= a[q];
  } using count_after, count_agrees
}
