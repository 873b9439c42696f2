// Multiplication by doubling and halving.
machine BinaryProduct {
  var a, x, z : int;
  var b, y : nat;
  node start, head, shift, done;

  edge init : start -> head do x := a, y := b, z := 0;
  edge odd : head -> shift when y % 2 = 1 do z := z + x, y := y - 1;
  edge even : head -> shift when y != 0 && y % 2 = 0;
  edge halve : shift -> head do x := 2 * x, y := y / 2;
  edge exit : head -> done when y = 0;
}

theorem multiplies : at start ~> at done && z = a * b
proof {
  invariant { head: z + x * y = a * b; }
}

theorem ends : at start eventually at done
proof { auto; }
