// Each kind of process and of edge, and names that a statement with processes needs for itself.
type Colour = enum { red, green };

def even(k : int) = k % 2 = 0;

machine Mixed {
  var turn : nat, single : bool;
  node open, shut;
  edge close : open -> shut when at family.busy;

  process family {
    var seen : 0 .. 3;
    node idle, busy;
    edge look : idle -> busy any a : 0 .. 3, b : nat do seen := a, turn := b;
    edge rest : busy -> idle when exists k : int . even(k) do single := *;
  }

  process Any(i : int) {
    var log : map(int, nat);
    node idle, done;
    edge note : idle -> done any n : nat when at Any(i + 1).idle do log[i] := n, log[0] := 1;
    edge again : done -> idle;
  }

  process Side(left : bool) {
    node idle, is_at;
    edge cross : idle -> is_at any c : Colour when !at Side(!left).is_at && c = red;
  }

  process Lamp(c : Colour) {
    var lit : bool;
    node dark, bright;
    edge flip : dark -> bright any m : map(int, nat), n : nat when m[0] > n do lit := true;
  }

  process Still { node only; }
}

theorem apart : at Side(true).idle always !(at Side(true).is_at && at Side(false).is_at)
proof { invariant true; }

theorem shines(c : Colour) : at Lamp(c).dark always at Lamp(c).bright ==> Lamp(c).lit
proof {
  compose {
    Lamp(k) guarantees true { bright: k = c ==> lit; }
  }
}

theorem logs : (forall i : int . at Any(i).idle) always forall i : int . at Any(i).done ==> Any(i).log[0] = 1
proof {
  compose {
    Any(i) guarantees true { done: log[0] = 1; }
  }
}
