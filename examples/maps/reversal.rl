// Reverses an array in place, and touches nothing outside it.
machine Reversal {
  var a : map(int, int), n : nat, i, j : int;
  node entry, head, done;

  edge begin : entry -> head do i := 0, j := n - 1;
  edge swap : head -> head when i < j do a[i] := a[j], a[j] := a[i], i := i + 1, j := j - 1;
  edge finish : head -> done when i >= j;
}

theorem reverses(input : map(int, int)) : at entry && a = input
  ~> at done && forall k : int . a[k] = (if 0 <= k < n then input[n - 1 - k] else input[k])
proof {
  invariant {
    head: 0 <= i <= j + 1 && i + j = n - 1
      && (forall k : int . 0 <= k < i ==> a[k] = input[n - 1 - k] && a[n - 1 - k] = input[k])
      && (forall k : int . k < 0 || i <= k <= j || n <= k ==> a[k] = input[k]);
  }
}
