// Multiplication with a branch for each pair of parities of the factors.
machine FourBranchProduct {
  var x, y, a, b, p, q : int;
  node start, head, test, done;

  edge init : start -> head do a := x, b := y, p := 1, q := 0;
  edge enter : head -> test when a != 0 && b != 0;
  edge even_even : test -> head when a % 2 = 0 && b % 2 = 0 do a := a / 2, b := b / 2, p := 4 * p;
  edge odd_even : test -> head when a % 2 = 1 && b % 2 = 0 do a := a - 1, q := q + b * p;
  edge even_odd : test -> head when a % 2 = 0 && b % 2 = 1 do b := b - 1, q := q + a * p;
  edge odd_odd : test -> head when a % 2 = 1 && b % 2 = 1
    do a := a - 1, b := b - 1, q := q + (a + b - 1) * p;
  edge exit : head -> done when a = 0 || b = 0;
}

theorem multiplies : at start && x >= 0 && y >= 0 ~> at done && q = x * y
proof {
  invariant { head: q + a * b * p = x * y; }
}

theorem ends : at start && x >= 0 && y >= 0 eventually at done
proof { auto; }
