// Recursive definitions: one and several parameters, a lexicographic measure with a nested call, a
// Boolean result, and one that reads the state.
def triangle(n : int) : int = if n <= 0 then 0 else n + triangle(n - 1) decreases n;
def ackermann(m, n : nat) : int =
  if m <= 0 then n + 1 else if n <= 0 then ackermann(m - 1, 1) else ackermann(m - 1, ackermann(m, n - 1))
  decreases m, n;
def even(n : int) : bool = if n <= 0 then true else !even(n - 1) decreases n;

machine Adder {
  var i, s, recursive : int;
  node head, done;
  edge add : head -> head when i < recursive do i := i + 1, s := s + i + 1;
  edge stop : head -> done when i >= recursive;
}

def gap(k : int) : int = if k >= recursive then 0 else 1 + gap(k + 1) decreases recursive - k;

theorem sums : at head && i = 0 && s = 0 && recursive >= 0 ~> at done && s = triangle(recursive)
proof { invariant { head: 0 <= i <= recursive && s = triangle(i); } }

theorem bases : at done && i >= recursive ~> ackermann(0, i) = i + 1 && even(0) && gap(i) = 0
proof { trv; }
