def bit(x, k : int) = (x / 2 ^ k) % 2;
def par8(x : int) = (bit(x,0)+bit(x,1)+bit(x,2)+bit(x,3)+bit(x,4)+bit(x,5)+bit(x,6)+bit(x,7)) % 2;
machine Parity {
  var x, p : nat;
  node loop, done;
  edge loop -> loop when x > 0 do p := (p + x % 2) % 2, x := x / 2;
  edge loop -> done when x = 0;
}
fact shift(x : nat) : x < 256 ==> (x % 2 + par8(x / 2)) % 2 = par8(x);
theorem parity(x0 : nat) : at loop && x = x0 && x0 < 256 && p = 0 ~> at done && p = par8(x0)
proof { invariant { loop: x < 256 && p <= 1 && (p + par8(x)) % 2 = par8(x0); } using shift(x) }
