// The sieve of Eratosthenes, with every number taken as a factor, marks just the composite numbers.
machine Sieve {
  var marked : map(int, bool), n : nat, p, q : int;
  node entry, outer, inner, done;

  edge begin : entry -> outer do marked := filled(false), p := 2;
  edge pick : outer -> inner when p < n do q := 2;
  edge mark : inner -> inner when p * q < n do marked[p * q] := true, q := q + 1;
  edge next : inner -> outer when p * q >= n do p := p + 1;
  edge finish : outer -> done when p >= n;
}

def composite(k : int) = exists x, y : int . x >= 2 && y >= 2 && k = x * y;
def sound = forall k : int . marked[k] ==> composite(k);
def covers(x, to : int) = forall y : int . 2 <= y < to && x * y < n ==> marked[x * y];
def below(to : int) = forall x, y : int . 2 <= x < to && y >= 2 && x * y < n ==> marked[x * y];

theorem sifts : at entry ~> at done && forall k : int . k < n ==> (marked[k] <==> composite(k))
proof {
  invariant {
    outer: p >= 2 && sound && below(p);
    inner: p >= 2 && q >= 2 && sound && below(p) && covers(p, q);
  }
}
