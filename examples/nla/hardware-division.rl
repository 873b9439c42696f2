// Division as a circuit does it: the register p holds the quotient's current bit, and d is y * p.
machine HardwareDivision {
  var x, y, q, r, d, p : int;
  node start, up, down, halved, done;

  edge init : start -> up do q := 0, r := x, d := y, p := 1;
  edge shift : up -> up when r >= d do d := 2 * d, p := 2 * p;
  edge turn : up -> down when r < d;
  edge halve : down -> halved when p != 1 do d := d / 2, p := p / 2;
  edge zero : halved -> down when r < d;
  edge one : halved -> down when r >= d do r := r - d, q := q + p;
  edge exit : down -> done when p = 1;
}

def power_of_two(n : int) = exists k : nat . n = 2 ^ k;
def split = power_of_two(p) && d = y * p && x = q * y + r && r >= 0;

theorem divides : at start && x >= 0 && y > 0 ~> at done && q = x / y && r = x % y
proof {
  invariant {
    up: split;
    down: split && r < d;
  }
}

theorem ends : at start && x >= 0 && y > 0 eventually at done
proof {
  invariant {
    up: power_of_two(p) && d > 0;
    down: power_of_two(p);
  }
}
