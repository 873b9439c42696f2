// An invariant over all keys that a write breaks.
machine Shift {
  var a : map(int, nat), i, n : nat;
  node head, done;
  edge copy : head -> head when i < n do a[i] := a[i + 1] + 1, i := i + 1;
  edge stop : head -> done when i >= n;
}
def level = forall k : int . a[k] = a[k + 1];
def sorted = forall j, k : int . 0 <= j <= k < n ==> a[j] <= a[k];
theorem wrong : at head && level && sorted ~> at done && sorted
proof {
  invariant { head: level && sorted; } // refused
}
