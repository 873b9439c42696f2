// Bresenham's line from (0, 0) to (X, Y) in the first octant. A pixel more than half a unit from
// the true line leads to `astray`; the theorem says that none does, and that the line ends at (X, Y).
machine Bresenham {
  var X, Y, x, y, v : int;
  node start, plot, move, astray, done;

  edge init : start -> plot do x := 0, y := 0, v := 2 * Y - X;
  edge near : plot -> move when 2 * abs(Y * x - X * y) <= X;
  edge far : plot -> astray when 2 * abs(Y * x - X * y) > X;
  edge straight : move -> plot when x < X && v < 0 do x := x + 1, v := v + 2 * Y;
  edge diagonal : move -> plot when x < X && v >= 0 do x := x + 1, y := y + 1, v := v + 2 * (Y - X);
  edge exit : move -> done when x >= X;
}

theorem draws : at start && X > 0 && 0 <= Y <= X ~> at done && x = X && y = Y
proof {
  invariant {
    plot: X > 0 && 0 <= Y <= X && x <= X
      && v = 2 * Y * x - 2 * X * y + 2 * Y - X && 2 * (Y - X) <= v <= 2 * Y;
  }
}

theorem ends : at start && X > 0 && 0 <= Y <= X eventually final
proof { auto; }
