// three fixed accounts stand in for mapping(address => uint256)
def MAX = 2 ^ 256 - 1;
def sel(k, x, y, z : int) = if k = 0 then x else if k = 1 then y else z;
def delta(k, from, to, v : int) = (if to = k then v else 0) - (if from = k then v else 0);
machine Token {
  var b0, b1, b2, supply : nat;
  node run, stop;
  edge transfer : run -> run any from, to, v : nat when from < 3 && to < 3 && v <= sel(from, b0, b1, b2)
    do b0 := (b0 + delta(0, from, to, v)) % (MAX + 1), b1 := (b1 + delta(1, from, to, v)) % (MAX + 1), b2 := (b2 + delta(2, from, to, v)) % (MAX + 1);
  edge mint : run -> run any v : nat when supply + v <= MAX do b0 := b0 + v, supply := supply + v;
  edge run -> stop;
}
theorem conserved : at run && b0 = supply && supply <= MAX && b1 = 0 && b2 = 0 ~> at stop && b0 + b1 + b2 = supply
proof { auto; }
