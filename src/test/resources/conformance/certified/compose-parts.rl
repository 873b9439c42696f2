// Assume-guarantee proofs on a component, about `final`, and with no process listed.
machine M {
  var x : nat;
  process A { node a, b; edge go : a -> b do x := x + 1; edge again : a -> b do x := 1 + x; }
  process B { node a; edge go : a -> a do x := x + 1; }
}
component Core = A.go, B.go;

theorem rises(n : nat) on Core : at A.a && x = n ~> x > n + 1
proof { compose { A guarantees x > old(x) { a: x >= n; b: x > n; } B guarantees x >= old(x) {} } }

theorem lives : true always !final
proof { compose { B guarantees true { a: !final; } } }

theorem natural : true always x >= 0 proof { compose {} }
