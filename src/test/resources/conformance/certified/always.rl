// 'always', with parameters and quantifiers, 'final', and an earlier theorem as a given.
machine Pump {
  var level, top : int, always : bool;
  node idle, filling, eventually;

  edge start : idle -> filling when level < top;
  edge fill : filling -> filling any some : nat when 0 < some && level + some <= top do level := level + some;
  edge rest : filling -> idle when level >= top;
  edge quit : idle -> eventually when level >= top;
}

theorem bounded(low : nat) : at idle && low <= level <= top always low <= level <= top
proof { invariant true; }

theorem room : at idle && 0 <= level <= top always exists gap : nat . level + gap = top
proof { invariant true using bounded(0); }

theorem alive : at idle always (final ==> at eventually)
proof { invariant true; }

theorem full : at idle && 3 <= level <= top ~> at eventually && level = top && level >= 3
proof { invariant { idle: true; filling: true; } using bounded(3) }

theorem exact : at idle && 0 <= level <= top always (at eventually ==> level = top)
proof { invariant { idle: true; filling: true; } using bounded(0), alive }
