// A ring buffer of any capacity delivers what was put in, in order. `sent` and `got` are logs.
machine Ring {
  var cells, sent, got : map(int, int), capacity, first, size, puts, takes : nat;
  node running;

  edge put : running -> running any x : int when size < capacity
    do cells[(first + size) % capacity] := x, size := size + 1, sent[puts] := x, puts := puts + 1;
  edge take : running -> running when size > 0
    do got[takes] := cells[first], takes := takes + 1, first := (first + 1) % capacity, size := size - 1;
}

theorem in_order : first < capacity && size = 0 && puts = 0 && takes = 0
  always takes <= puts && forall k : int . 0 <= k < takes ==> got[k] = sent[k]
proof {
  invariant first < capacity && size <= capacity && puts = takes + size
    && forall k : int . 0 <= k < size ==> cells[(first + k) % capacity] = sent[takes + k];
}
