// Kadane's algorithm finds the greatest sum of a segment, which may be empty.
machine Kadane {
  var a : map(int, int), n : nat, i, here, best : int;
  node entry, head, done;

  edge begin : entry -> head do i := 0, here := 0, best := 0;
  edge step : head -> head when i < n
    do here := max(here + a[i], 0), best := max(best, here + a[i]), i := i + 1;
  edge finish : head -> done when i >= n;
}

def sum(from, to : int) : int = if to <= from then 0 else sum(from, to - 1) + a[to - 1]
  decreases to - from;

def greatest(to : int) =
  (forall p, q : int . 0 <= p <= q <= to ==> sum(p, q) <= best)
  && exists p, q : int . 0 <= p <= q <= to && sum(p, q) = best;

theorem finds : at entry ~> at done && greatest(n)
proof {
  invariant {
    head: 0 <= i <= n && greatest(i)
      && (forall p : int . 0 <= p <= i ==> sum(p, i) <= here)
      && exists p : int . 0 <= p <= i && sum(p, i) = here;
  }
}
