// Visits each cell of an n by m grid once.
machine NestedLoops {
  var n, m, i, j, cells : nat;
  node start, outer, inner, done;

  edge init : start -> outer do i := 0, cells := 0;
  edge enter : outer -> inner when i < n do j := 0;
  edge visit : inner -> inner when j < m do j := j + 1, cells := cells + 1;
  edge leave : inner -> outer when j >= m do i := i + 1;
  edge exit : outer -> done when i >= n;
}

theorem visits_all : at start ~> at done && cells = n * m
proof {
  invariant {
    outer: i <= n && cells = i * m;
    inner: i < n && j <= m && cells = i * m + j;
  }
}

theorem ends : at start eventually at done
proof { auto; }
