// Two-phase commit: a coordinator collects the votes of n participants, which never disagree.
type Answer = enum { none, yes, no };

machine Commit {
  var n, asked : nat, decision : Answer;
  node collecting, decided;

  edge count : collecting -> collecting when asked < n && R(asked).vote = yes do asked := asked + 1;
  edge commit : collecting -> decided when asked >= n do decision := yes;
  edge abort : collecting -> decided do decision := no;

  process R(i : nat) {
    var vote : Answer;
    node working, prepared, committed, aborted;

    edge prepare : working -> prepared when i < n do vote := yes;
    edge refuse : working -> aborted when i < n do vote := no;
    edge obey : prepared -> committed when decision = yes;
    edge undo : prepared -> aborted when decision = no;
  }
}

theorem agreement : at collecting && asked = 0 && decision = none && (forall i : nat . at R(i).working && R(i).vote = none)
  always forall i, k : nat . !(at R(i).committed && at R(k).aborted)
proof {
  compose {
    Commit guarantees n = old(n) && old(decision) = none {
      collecting: decision = none && forall k : nat . k < asked ==> R(k).vote = yes;
      decided: decision = yes ==> forall k : nat . k < n ==> R(k).vote = yes;
    }
    R(i) guarantees n = old(n) && asked = old(asked) && decision = old(decision) && (old(vote) = yes ==> vote = yes) {
      working: vote = none;
      prepared: i < n;
      committed: decision = yes;
      aborted: i < n && vote = no || decision = no;
    }
  }
}
