// Nested marks, a mark under Tra, shadowed names, and hypotheses that are dropped.
machine Nest {
  var i, j : nat;
  node outer, inner, out;
  edge enter : outer -> inner when i > 0 do j := i;
  edge spin : inner -> inner when j > 0 do j := j - 1;
  edge leave : inner -> outer when j = 0 && i > 0 do i := i - 1;
  edge finish : outer -> out when i = 0;
}

def spinning = at inner && i > 0;
def done = at out && i = 0;

theorem nested : at outer ~> done
proof mixed {
  loop big;
  spl {
    case i = 0: stp; trv;
    case i > 0:
      stp;
      str spinning;
      loop small;
      stp;
      spl { case at inner: back small; case at outer: back big; }
  }
}

theorem legs : at outer ~> done
proof mixed {
  loop big;
  stp;
  spl {
    case at out: trv;
    case at inner:
      tra at outer { str spinning; loop big; stp; spl { case at inner: back big; case at outer: trv; } }
      loop unused;
      back big;
  }
}

theorem one_rule : at outer ~> done
proof coinductive {
  loop first;
  stp at outer;
  str at outer || spinning || done;
  loop second;
  stp at outer || spinning;
  loop third;
  back second;
}

theorem nothing_to_do : done ~> done
proof coinductive { trv; }

theorem hypotheses : at outer ~> done
proof {
  cut spun : spinning ~> at outer { cof h; stp; spl { case at inner: hyp h; case at outer: trv; } }
  cut idle : done ~> done { trv; }
  cof h;
  clr idle;
  stp;
  spl {
    case at out: clr h; clr spun; trv;
    case at inner: tra at outer { hyp spun; } hyp h;
  }
}

theorem after_step : at outer && i > 0 ~> at inner && j = 0
proof { stp; str spinning; cof h; spl { case j = 0: trv; case j > 0: stp; hyp h; } }

theorem in_mixed : at outer ~> done
proof mixed { invariant at outer || spinning; }

theorem anywhere : i >= 0 ~> true
proof { trv; }

theorem vacuous : false ~> false
proof { stp; trv; }
