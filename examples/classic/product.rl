// Multiplies by repeated addition. Either factor may be negative.
machine Product {
  var a, b, i, p : int;
  node start, head, done;

  edge init : start -> head do i := 0, p := 0;
  edge up : head -> head when i < b do i := i + 1, p := p + a;
  edge down : head -> head when i > b do i := i - 1, p := p - a;
  edge exit : head -> done when i = b;
}

theorem multiplies : at start ~> at done && p = a * b
proof {
  invariant { head: p = a * i; }
}

theorem ends : at start eventually at done
proof { auto; }
