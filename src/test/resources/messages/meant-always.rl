// Expected: exit 0, with a warning at each theorem that points to `always` or `eventually`. With `always`, mutex is refuted.
machine Peterson {
  var p, q, turn : nat, f0, f1 : bool;
  node run;
  edge p0 : run -> run when p = 0 do f0 := true, p := 1;
  edge p1 : run -> run when p = 1 do turn := 1, p := 2;
  edge p2 : run -> run when p = 2 do p := 3;   // BUG: does not wait
  edge p3 : run -> run when p = 3 do f0 := false, p := 0;
  edge q0 : run -> run when q = 0 do f1 := true, q := 1;
  edge q1 : run -> run when q = 1 do turn := 0, q := 2;
  edge q2 : run -> run when q = 2 do q := 3;   // BUG: does not wait
  edge q3 : run -> run when q = 3 do f1 := false, q := 0;
}
def init = p = 0 && q = 0 && !f0 && !f1;
theorem mutex : init ~> !(p = 3 && q = 3) proof { auto; }
theorem absurd : init ~> false proof { auto; }
theorem starvation_free : p = 1 && q = 0 ~> p = 3 proof { auto; }
theorem unsat_left : p = 0 && p = 1 ~> turn = 42 proof { auto; }
