// Names that the provers keep, names of generated things, and names that clean up alike.
// Text that must stay text: " *) (* \<open> ‹ @{term x} ${x} #{x} <#if> $(shell false) `false`
machine Type {
  var O, o, id, div, mod, S, fun, end, x_, x', x'', x__, _, Z, nat, int, step, state, pc, node : int;
  var α, ά, 变量, é, e, True, Suc, let, in, match, Prop, Set, lemma, theorem, valid, s, s' : nat;
  var bool, and, or, not, SOME, THE, UNIV, case, of, Definition, sorry, Admitted : bool;
  node begin, O, with, 节点, Pair, tt, nil;
  edge fix : begin -> O do O := o + id, div := mod, x_ := x', x' := x'', x'' := x__, _ := _ + 1;
  edge as : O -> with any λ : nat, return : bool when return do α := ά + λ, and := return, 变量 := é + e;
  edge Qed : with -> 节点 when and || or do step := state, pc := node, s := s', s' := s, not := !not;
}

def map(list : int, Type : nat) = list + Type;
def fst = at 节点 && O = map(o, 0) + id;
def Main(fst : bool) = fst && and;

component imports = fix, as, Qed;

fact refl(eq, where : int) : eq + where = where + eq;

theorem Theorem(by : int, done : nat) on imports : at begin ~> fst && Main(true)
proof { invariant { } using refl(by, done) }

theorem theorem' : at begin ~> fst
proof mixed { use Theorem(0, 1); }

theorem theorem_ : at nil ~> at nil
proof { cof qed; trv; }

theorem 定理 : at tt ~> exists exist : int . forall ALL : nat . exist <= ALL
proof { trv; }
