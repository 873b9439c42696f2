// A ring of two cells delivers its input in order.
machine Ring {
  var input, output, ring : map(int, int), put, got : nat;
  process Producer {
    node ready;
    edge ready -> ready when put < got + 2 do ring[put % 2] := input[put], put := put + 1;
  }
  process Consumer {
    node ready;
    edge ready -> ready when got < put do output[got] := ring[got % 2], got := got + 1;
  }
}
theorem in_order : put = 0 && got = 0 always forall k : int . 0 <= k < got ==> output[k] = input[k]
proof { auto; }
