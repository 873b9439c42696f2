// Lamport's bakery for n processes. Each reads the others' numbers one at a time.
machine Bakery {
  var n : nat;

  process P(i : nat) {
    var number, top, j : nat, choosing : bool;
    node idle, scan, chosen, flag, compare, critical;

    edge arrive : idle -> scan when i < n do choosing := true, top := 0, j := 0;
    edge read : scan -> scan when j < n do top := max(top, P(j).number), j := j + 1;
    edge pick : scan -> chosen when j >= n do number := top + 1;
    edge lower : chosen -> flag do choosing := false, j := 0;
    edge look : flag -> compare when j < n && !P(j).choosing;
    edge pass : compare -> flag
      when P(j).number = 0 || number < P(j).number || number = P(j).number && i <= j do j := j + 1;
    edge enter : flag -> critical when j >= n;
    edge leave : critical -> idle do number := 0;
  }
}

def in_doorway(k : int) = at P(k).scan || at P(k).chosen;
def has_number(k : int) = !at P(k).idle && !at P(k).scan;

// Process k cannot enter until process i has left.
def before(i, k : int) =
  at P(k).idle
  || at P(k).scan && (P(k).j <= i || P(k).top >= P(i).number)
  || has_number(k) && (P(i).number < P(k).number || P(i).number = P(k).number && i < k);

theorem tidy : (forall i : nat . at P(i).idle && P(i).number = 0 && !P(i).choosing)
  always forall i : nat . (P(i).choosing <==> in_doorway(i)) && (P(i).number > 0 <==> has_number(i)) && (at P(i).idle || i < n)
proof { invariant true; }

theorem exclusion : (forall i : nat . at P(i).idle && P(i).number = 0 && !P(i).choosing)
  always forall i, k : nat . at P(i).critical && at P(k).critical ==> i = k
proof {
  invariant forall i, k : nat . i != k ==>
       ((at P(i).flag || at P(i).compare) && k < P(i).j ==> before(i, k))
    && (at P(i).compare && k = P(i).j && in_doorway(k) ==> before(i, k))
    && (at P(i).critical ==> before(i, k))
  using tidy;
}
