// Facts closed by the automation and by scripts, offered at each place that takes `using`.
machine Euclid {
  var x, y, g : int;
  node run, end;
  edge step : run -> run when y > x do y := y - x;
  edge stop : run -> end when y <= x;
}

fact gcd_step(x, y : int) : gcd(x, y - x) = gcd(x, y);
fact small(n : nat, b : bool) : b ==> n + 1 > 0;
fact closed : 2 ^ 10 = 1024;
fact scripted(a, b : int) : a + b = b + a coq """ intros; apply Z.add_comm. """ isabelle """ by simp """;

theorem braces : at run && gcd(x, y) = g ~> at end && gcd(x, y) = g
proof { invariant { run: gcd(x, y) = g; } using gcd_step(x, y), closed, small(x, y > 0), scripted(x, y) }

theorem steps : at run && gcd(x, y) = g ~> at end && gcd(x, y) = g
proof {
  cof h;
  stp using gcd_step(x, y), scripted(x, 1);
  spl { case at run: hyp h using gcd_step; case at end: trv; }
}
