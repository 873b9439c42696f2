// Reverses a linked list whose pointers are held in a map. The cell 0 is nil.
machine ListReversal {
  var next : map(int, int), list, reversed : int, moved : nat;
  node entry, head, done;

  edge begin : entry -> head do reversed := 0, moved := 0;
  edge turn : head -> head when list != 0
    do next[list] := reversed, reversed := list, list := next[list], moved := moved + 1;
  edge finish : head -> done when list = 0;
}

// The cells 0 to n - 1 of a sequence are distinct, and none is nil.
def distinct(cell : map(int, int), n : int) =
  forall p : int . 0 <= p < n ==> cell[p] != 0 && forall q : int . p < q < n ==> cell[p] != cell[q];

// From `start`, the pointers lead through the cells `from` to `to - 1`, or through them backwards, to nil.
def forwards(start : int, cell : map(int, int), from, to : int) =
  start = (if from < to then cell[from] else 0)
  && forall k : int . from <= k < to ==> next[cell[k]] = (if k + 1 < to then cell[k + 1] else 0);
def backwards(start : int, cell : map(int, int), to : int) =
  start = (if to > 0 then cell[to - 1] else 0)
  && forall k : int . 0 <= k < to ==> next[cell[k]] = (if k > 0 then cell[k - 1] else 0);

theorem reverses(cell : map(int, int), n : nat) :
  at entry && distinct(cell, n) && forwards(list, cell, 0, n) ~> at done && backwards(reversed, cell, n)
proof {
  invariant {
    head: moved <= n && distinct(cell, n) && forwards(list, cell, moved, n) && backwards(reversed, cell, moved);
  }
}
