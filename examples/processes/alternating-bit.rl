// The alternating-bit protocol over channels of one slot, which may lose what they hold.
type Frame = record { full : bool, bit : 0 .. 1, data : int };

machine Link {
  var input, output : map(int, int), sent, received : nat, out, back : Frame;

  process Sender {
    node running;

    edge send : running -> running do out := Frame(full := true, bit := sent % 2, data := input[sent]);
    edge advance : running -> running when back.full && back.bit = sent % 2 do sent := sent + 1;
  }

  process Receiver {
    node running;

    edge accept : running -> running when out.full && out.bit = received % 2
      do output[received] := out.data, received := received + 1;
    edge acknowledge : running -> running do back.full := true, back.bit := (received + 1) % 2;
  }

  process Noise {
    node running;

    edge lose : running -> running do out.full := false;
    edge forget : running -> running do back.full := false;
  }
}

def in_step = sent <= received <= sent + 1;
def fresh = out.full && out.bit = received % 2 ==> received = sent && out.data = input[sent];
def acknowledged = back.full && back.bit = sent % 2 ==> received = sent + 1;
def delivered = forall k : int . 0 <= k < received ==> output[k] = input[k];

theorem in_order : sent = 0 && received = 0 && !out.full && !back.full always delivered
proof {
  compose {
    Sender guarantees input = old(input) && output = old(output) && received = old(received) && in_step && fresh {
      running: in_step && fresh && acknowledged;
    }
    Receiver guarantees in_step && fresh && (old(acknowledged) ==> acknowledged) {
      running: in_step && fresh && delivered;
    }
    Noise guarantees input = old(input) && output = old(output) && sent = old(sent) && received = old(received)
      && (out = old(out) || !out.full) && (back = old(back) || !back.full) {}
  }
}
