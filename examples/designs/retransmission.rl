// A bounded retransmission protocol. The sender passes `total` frames over a channel that may lose
// any frame or acknowledgement, marks them with an alternating bit, and gives up on a frame after
// `limit` retries. The receiver takes a frame only if it has the expected bit; `gap` records a frame
// taken twice or out of order. Sender and receiver are proved apart, each assuming the other.
machine Retransmission {
  var total, limit, acked, taken, retries, sent : nat;
  var bit, expected, gap : bool;
  node start, ready, in_flight, received, ack_in_flight, timed_out, success, failure;

  edge init : start -> ready
    do acked := 0, taken := 0, retries := 0, sent := 0, bit := false, expected := false, gap := false;

  edge send : ready -> in_flight when acked < total do sent := sent + 1;
  edge finish : ready -> success when acked >= total;
  edge get_ack : ack_in_flight -> ready do acked := acked + 1, bit := !bit, retries := 0;
  edge lose_ack : ack_in_flight -> timed_out;
  edge retry : timed_out -> ready when retries < limit do retries := retries + 1;
  edge give_up : timed_out -> failure when retries >= limit;

  edge lose_frame : in_flight -> timed_out;
  edge take : in_flight -> received when bit <==> expected
    do taken := taken + 1, expected := !expected, gap := gap || taken != acked;
  edge drop_repeat : in_flight -> received when !(bit <==> expected);
  edge acknowledge : received -> ack_in_flight;
}

component Sender = send, finish, get_ack, lose_ack, retry, give_up;
component Receiver = lose_frame, take, drop_repeat, acknowledge;

// The receiver is level with the sender or one frame ahead, and the bits tell which.
def in_step = !gap && retries <= limit && taken = acked + (if bit <==> expected then 0 else 1) && taken <= total;
def earlier_sends = acked * (limit + 1) + retries;
def idle = in_step && (retries > 0 ==> acked < total) && sent <= earlier_sends;
def busy = in_step && acked < total && sent <= earlier_sends + 1;

def senders_turn = at ready && idle || at timed_out && busy || at ack_in_flight && busy && taken > acked;
def receivers_turn = at in_flight && busy;

def outcome = !gap && sent <= total * (limit + 1)
  && (at success && taken = total || at failure && retries = limit && acked <= taken <= acked + 1);

mutual {
  theorem sender on Sender : senders_turn ~> outcome
  proof {
    cof again;
    stp;
    spl {
      case at success || at failure: trv;
      case at in_flight: hyp receiver;
      case at ready || at timed_out: hyp again;
    }
  }

  theorem receiver on Receiver : receivers_turn ~> outcome
  proof {
    stp;
    spl {
      case at timed_out: hyp sender;
      case at received: stp; hyp sender;
    }
  }
}

theorem delivers : at start ~> outcome
proof {
  stp;
  use sender;
}

theorem in_order : at start always at start || !gap && acked <= taken <= total
proof { auto; }

theorem ends : at start eventually at success || at failure
proof { auto; }
