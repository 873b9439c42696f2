// A ticket lock for any number of processes: tickets that are out lie in [serving, next) and differ.
machine TicketLock {
  var next, serving : int;

  process P(i : nat) {
    var ticket : int;
    node idle, waiting, critical;

    edge take : idle -> waiting do ticket := next, next := next + 1;
    edge enter : waiting -> critical when ticket = serving;
    edge leave : critical -> idle do serving := serving + 1;
  }
}

def issued = forall k : nat . !at P(k).idle ==> P(k).ticket < next;
def alone(i : int) = forall k : nat . k != i && !at P(k).idle ==> P(k).ticket != P(i).ticket;

theorem exclusion : next = serving && (forall i : nat . at P(i).idle)
  always forall i, k : nat . at P(i).critical && at P(k).critical ==> i = k
proof {
  compose {
    P(i) guarantees next >= old(next)
        && (serving = old(serving) || serving = old(serving) + 1 && !old(at idle) && old(ticket) = old(serving))
        && (old(serving <= next) ==> serving <= next)
        && (!at idle ==> ticket < next && ticket = if old(at idle) then old(next) else old(ticket)) {
      idle: serving <= next && issued;
      waiting: serving <= ticket && issued && alone(i);
      critical: serving = ticket && issued && alone(i);
    }
  }
}
