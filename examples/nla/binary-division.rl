// Long division in base 2: shifts the divisor up, then finds one bit of the quotient a step.
machine BinaryDivision {
  var x, y, q, r, b : int;
  node start, up, down, done;

  edge init : start -> up do q := 0, r := x, b := y;
  edge shift : up -> up when r >= b do b := 2 * b;
  edge turn : up -> down when r < b;
  edge zero : down -> down when b != y && r < b / 2 do q := 2 * q, b := b / 2;
  edge one : down -> down when b != y && r >= b / 2 do q := 2 * q + 1, r := r - b / 2, b := b / 2;
  edge exit : down -> done when b = y;
}

def shifted = exists k : nat . b = y * 2 ^ k;

theorem divides : at start && x >= 0 && y > 0 ~> at done && q = x / y && r = x % y
proof {
  invariant {
    up: shifted && q = 0 && r = x && r >= 0;
    down: shifted && x = q * b + r && 0 <= r < b;
  }
}

theorem ends : at start && x >= 0 && y > 0 eventually at done
proof {
  invariant {
    up: y > 0 && shifted;
    down: y > 0 && shifted;
  }
}
