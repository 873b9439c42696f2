// Facts supply arithmetic that the automation cannot find. This machine tries a, 2a, 3a, ... until b
// divides one. For coprime a and b that is a * b, and to see why takes Euclid's lemma.
// The file holds scripts, so it needs --allow-scripts.
machine FirstCommonMultiple {
  var a, b, k, m : int;
  node start, head, done;

  edge init : start -> head do k := 1, m := a;
  edge next : head -> head when m % b != 0 do k := k + 1, m := m + a;
  edge exit : head -> done when m % b = 0;
}

// Each prover checks its own script, and the audit covers both.
fact euclid(x, y, z : int) : y != 0 && gcd(x, y) = 1 && z * x % y = 0 ==> z % y = 0
  coq """
    intros (nonzero & coprime & divides).
    apply Z.mod_divide; [exact nonzero|]. apply Z.mod_divide in divides; [|exact nonzero].
    apply Z.gauss with x; [rewrite Z.mul_comm | rewrite Z.gcd_comm]; assumption.
  """
  isabelle """
    by (metis coprime_commute coprime_dvd_mult_left_iff coprime_iff_gcd_eq_1 mod_eq_0_iff_dvd)
  """;

// A fact with no script is proved like a side condition, here from one instance of the other.
fact too_early(x, y, z : int) : gcd(x, y) = 1 && 0 < z < y ==> z * x % y != 0 using euclid(x, y, z);

// With no arguments, `using` leaves it to the tool to find the instances.
theorem finds_product : at start && b > 0 && gcd(a, b) = 1 ~> at done && m = a * b
proof {
  invariant { head: gcd(a, b) = 1 && 1 <= k <= b && m = k * a; } using too_early
}
