// Ranges, enumerations and words, wherever a variable can stand.
type Light = enum { red, amber, green };
type Digit = 0 .. 9;
type Cold = -40 .. -3;
type Byte = word(8);

def next(l : Light) : Light = if l = red then green else if l = green then amber else red;

fact small(d : Digit, c : Cold) : d + c <= 6;

machine Crossing {
  var light : Light, digit : Digit, cold : Cold, count : Byte, n : nat, on : bool;
  node run, halt;

  edge turn : run -> run when on do light := next(light), count := count + 1;
  edge dial : run -> run any d : Digit, l : Light when on && l != light do digit := 9 - d, light := l;
  edge chill : run -> run when on do cold := *, n := n + digit;
  edge stop : run -> halt when !on do count := count - 300;
}

theorem variables : at run ~> at halt && count < 256 && digit + cold <= 6 && (light = red || light = amber || light = green)
proof { invariant { run: true; } using small }

theorem parameters(d : Digit, l : Light, w : Byte, c : Cold) :
  at run && !on && digit = d && light = l && count = w ~> at halt && digit <= 9 && light = l && count = (w + 212) % 256 && c < 0
proof { invariant { run: !on && digit = d && light = l && count = w; } }

theorem used(e : 1 .. 4) : at run && !on && digit = 2 * e && light = amber && count = 44 ~> at halt && count = 0
proof { use parameters(2 * e, amber, 44, -e - 3); }

theorem bound : at halt ~> (exists d : Digit . d + digit = 9) && (forall w : Byte, c : Cold . w - c >= 3)
proof { trv; }
