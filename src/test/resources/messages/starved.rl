// Expected: with --timeout 8, `easy` is accepted whatever becomes of `permutes`.
// 4 cells; reads by sel, writes by one conditional assignment per cell; permutation by counting a parameter v
def sel(k, a, b, c, d : int) = if k = 0 then a else if k = 1 then b else if k = 2 then c else d;
def is(x, v : int) = if x = v then 1 else 0;
machine Sort {
  var a0, a1, a2, a3, i, j : int;
  node start, outer, inner, done;
  edge start -> outer do i := 1;
  edge outer -> inner when i < 4 do j := i;
  edge outer -> done when i >= 4;
  edge swap : inner -> inner when j > 0 && sel(j-1,a0,a1,a2,a3) > sel(j,a0,a1,a2,a3) do j := j - 1,
    a0 := if j = 1 then a1 else a0,
    a1 := if j = 1 then a0 else if j = 2 then a2 else a1,
    a2 := if j = 2 then a1 else if j = 3 then a3 else a2,
    a3 := if j = 3 then a2 else a3;
  edge inner -> outer when !(j > 0 && sel(j-1,a0,a1,a2,a3) > sel(j,a0,a1,a2,a3)) do i := i + 1;
}
def occurs(v : int) = is(a0,v) + is(a1,v) + is(a2,v) + is(a3,v);
theorem permutes(v, c : int) : at start && occurs(v) = c ~> at done && occurs(v) = c proof { auto; }
theorem easy : at start ~> at done && i >= 4 proof { auto; }
