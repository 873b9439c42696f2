// Assume-guarantee proofs of `~>`, with an earlier theorem, with a fact, and over a recursive definition.
def total(a : map(int, int), n : int) : int = if n <= 0 then 0 else total(a, n - 1) + a[n - 1] decreases n;

fact grows(k : int) : k >= 1 ==> k * k >= k;

machine Pair {
  var x, y : int;
  process A { node go, stop; edge go -> stop do x := x + 1; }
  process B { node go, stop; edge go -> stop do x := x + 2, y := y * y; }
  process Sum(i : 0 .. 1) {
    var a : map(int, int), n : nat, s : int;
    node adding, done;
    edge adding -> adding when n < 3 do s := s + a[n], n := n + 1;
    edge adding -> done when n >= 3;
  }
}

def start = at A.go && at B.go && x = 0 && y = 2 && forall i : 0 .. 1 . Sum(i).n = 0 && Sum(i).s = 0;

theorem positive : start always y >= 1
proof {
  compose {
    A guarantees y = old(y) {}
    Sum(i) guarantees y = old(y) {}
    B guarantees true { go, stop: y >= 1; }
  } using grows(y);
}

theorem adds : start ~> x = 3 && y > 0
proof {
  compose {
    A guarantees old(at go) && at stop && x = old(x) + 1 {
      go: x = if at B.go then 0 else 2;
      stop: x = if at B.go then 1 else 3;
    }
    B guarantees old(at go) && at stop && x = old(x) + 2 {}
    Sum(i) guarantees x = old(x) {}
  } using positive;
}

theorem sums : start always Sum(1).s = total(Sum(1).a, Sum(1).n)
proof {
  compose {
    Sum(i) guarantees true { adding, done: s = total(a, n); }
  }
}
