// A claim about a sink, which also says that the other sink is never reached; found by search.
machine Safe {
  var x, y : int;
  node start, run, error, done;
  edge start -> run do x := 0, y := 0;
  edge run -> run do x := x + 1, y := y + 2;
  edge run -> error when y != 2 * x;
  edge run -> done;
}

theorem safe : at start ~> at done
proof { auto; }

theorem later : at start ~> at done
proof mixed { stp; auto; }
