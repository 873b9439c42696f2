// A producer and a consumer share a ring of 8 cells. The consumer gets the input in order.
machine Pipe {
  var input, output, ring : map(int, int), put, got : nat;

  process Producer {
    node ready, written;

    edge write : ready -> written when put < got + 8 do ring[put % 8] := input[put];
    edge publish : written -> ready do put := put + 1;
  }

  process Consumer {
    var item : int;
    node ready, holding;

    edge read : ready -> holding when got < put do item := ring[got % 8];
    edge release : holding -> ready do output[got] := item, got := got + 1;
  }
}

def buffered = forall k : int . got <= k < put ==> ring[k % 8] = input[k];
def delivered = forall k : int . 0 <= k < got ==> output[k] = input[k];

theorem in_order : put = 0 && got = 0 && at Producer.ready && at Consumer.ready always delivered
proof {
  compose {
    Producer guarantees got = old(got) && put >= old(put) && input = old(input) && output = old(output) && buffered {
      ready: buffered;
      written: buffered && put < got + 8 && ring[put % 8] = input[put];
    }
    Consumer guarantees put = old(put) && got >= old(got) && input = old(input) && ring = old(ring) {
      ready: buffered && delivered;
      holding: buffered && delivered && got < put && item = input[got];
    }
  }
}
