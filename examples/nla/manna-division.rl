// Manna's division: counts x down, and carries from the remainder into the quotient.
machine MannaDivision {
  var x, y, q, r, left : int;
  node start, head, done;

  edge init : start -> head do q := 0, r := 0, left := x;
  edge carry : head -> head when left != 0 && r + 1 = y do q := q + 1, r := 0, left := left - 1;
  edge count : head -> head when left != 0 && r + 1 != y do r := r + 1, left := left - 1;
  edge exit : head -> done when left = 0;
}

theorem divides : at start && x >= 0 && y > 0 ~> at done && q = x / y && r = x % y
proof {
  invariant { head: q * y + r + left = x && 0 <= r < y; }
}

theorem ends : at start && x >= 0 && y > 0 eventually at done
proof { auto; }
