// Dijkstra's Dutch national flag: one pass of swaps puts red before white before blue.
type Colour = enum { red, white, blue };

machine Flag {
  var a : map(int, Colour), n : nat, r, w, b : int;
  node entry, head, done;

  edge begin : entry -> head do r := 0, w := 0, b := n;
  edge on_red : head -> head when w < b && a[w] = red do a[w] := a[r], a[r] := a[w], r := r + 1, w := w + 1;
  edge on_white : head -> head when w < b && a[w] = white do w := w + 1;
  edge on_blue : head -> head when w < b && a[w] = blue do a[w] := a[b - 1], a[b - 1] := a[w], b := b - 1;
  edge finish : head -> done when w >= b;
}

def all(from, to : int, c : Colour) = forall k : int . from <= k < to ==> a[k] = c;

theorem ordered : at entry ~> at done
  && exists x, y : int . 0 <= x <= y <= n && all(0, x, red) && all(x, y, white) && all(y, n, blue)
proof {
  invariant { head: 0 <= r <= w <= b <= n && all(0, r, red) && all(r, w, white) && all(b, n, blue); }
}
