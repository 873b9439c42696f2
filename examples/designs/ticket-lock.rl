// A ticket lock for two processes, which the scheduler interleaves freely. The node says which of
// them is in its critical section; `clash`, where both are, has no way out. The theorem says:
// no clash, no deadlock, and whenever the system is quiet every ticket has been served.
machine TicketLock {
  var next, serving, ticket1, ticket2, entries : nat;
  var waits1, waits2 : bool;
  node start, free, first, second, clash;

  edge init : start -> free do next := 0, serving := 0, entries := 0, waits1 := false, waits2 := false;

  edge draw1 : free -> free when !waits1 do ticket1 := next, next := next + 1, waits1 := true;
  edge queue1 : second -> second when !waits1 do ticket1 := next, next := next + 1, waits1 := true;
  edge enter1 : free -> first when waits1 && ticket1 = serving do waits1 := false, entries := entries + 1;
  edge barge1 : second -> clash when waits1 && ticket1 = serving;
  edge leave1 : first -> free do serving := serving + 1;

  edge draw2 : free -> free when !waits2 do ticket2 := next, next := next + 1, waits2 := true;
  edge queue2 : first -> first when !waits2 do ticket2 := next, next := next + 1, waits2 := true;
  edge enter2 : free -> second when waits2 && ticket2 = serving do waits2 := false, entries := entries + 1;
  edge barge2 : first -> clash when waits2 && ticket2 = serving;
  edge leave2 : second -> free do serving := serving + 1;
}

def count(b : bool) = if b then 1 else 0;

// The waiting processes hold exactly the tickets from `front` up to `next`.
def queued(front : int) =
  entries = front && next = front + count(waits1) + count(waits2)
  && (waits1 ==> front <= ticket1 < next)
  && (waits2 ==> front <= ticket2 < next)
  && (waits1 && waits2 ==> ticket1 != ticket2);

def quiet = at free && !waits1 && !waits2;

theorem excludes : at start always !at clash && !final && (quiet ==> entries = next && serving = next)
proof {
  invariant {
    free: queued(serving);
    first: !waits1 && queued(serving + 1);
    second: !waits2 && queued(serving + 1);
  }
}
