// The 3n + 1 iteration. Nobody knows whether it always stops; if it does, it stops at 1.
// The count of each kind of step then bounds the input: n * 3^triplings <= 2^halvings.
machine Collatz {
  var n, x : int;
  var halvings, triplings : nat;
  node start, head, done;

  edge init : start -> head do x := n, halvings := 0, triplings := 0;
  edge halve : head -> head when x > 1 && x % 2 = 0 do x := x / 2, halvings := halvings + 1;
  edge triple : head -> head when x > 1 && x % 2 = 1 do x := 3 * x + 1, triplings := triplings + 1;
  edge exit : head -> done when x <= 1;
}

theorem ends_at_one : at start && n >= 1 ~> at done && x = 1 && n * 3 ^ triplings <= 2 ^ halvings
proof {
  invariant { head: x >= 1 && n * 3 ^ triplings <= x * 2 ^ halvings; }
}
