// 'eventually': measures of one part and of two, the other steps, components and givens.
machine Nest {
  var i, j, n : int;
  node start, outer, inner, between, done;

  edge begin : start -> outer do i := 0;
  edge enter : outer -> inner when i < n do j := i;
  edge leave : outer -> done when i >= n;
  edge down : inner -> between when j > 0;
  edge again : between -> inner do j := j - 1;
  edge next : inner -> outer when j <= 0 do i := i + 1;
}

component Inner = down, again, next;

theorem counted : at start && n >= 0 always (at start || 0 <= i <= n) && n >= 0 && (at inner || at between ==> i < n)
proof { invariant true; }

theorem inner_ends(k : int) on Inner : at inner && i = k eventually at outer && i = k + 1
proof { invariant { inner: i = k decreases j; } }

theorem ends : at start && n >= 0 eventually final && i = n
proof {
  invariant { outer: true decreases n - i, i + 1; inner: true decreases n - i, j; } using counted
}

theorem stepwise(k : nat) : at outer && i = k eventually at done || (at outer && exists d : nat . i = k + d + 1)
proof {
  spl {
    case i >= n: stp; trv;
    case i < n: tra (at inner && i = k) { stp; trv; } use inner_ends(k);
  }
}

theorem partial : at start && n >= 5 ~> at done && i = n
proof { use ends; }
