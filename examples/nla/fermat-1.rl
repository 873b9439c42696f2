// Fermat's factorisation, with inner loops. It seeks n = s^2 - t^2, keeping u = 2s + 1, v = 2t + 1
// and the error r; `root` is the square root of n, rounded up.
machine Fermat1 {
  var n, root, u, v, r, f, g : int;
  node start, outer, lower, raise, done;

  edge init : start -> outer do u := 2 * root + 1, v := 1, r := root * root - n;
  edge enter : outer -> lower when r != 0;
  edge next_t : lower -> lower when r > 0 do r := r - v, v := v + 2;
  edge switch : lower -> raise when r <= 0;
  edge next_s : raise -> raise when r < 0 do r := r + u, u := u + 2;
  edge again : raise -> outer when r >= 0;
  edge exit : outer -> done when r = 0 do f := (u - v) / 2, g := (u + v - 2) / 2;
}

def near = n > 0 && u > 0 && v > 0 && u % 2 = 1 && v % 2 = 1
  && 4 * (n + r) = u * u - v * v - 2 * u + 2 * v;

theorem factors : at start && root > 0 && (root - 1) ^ 2 < n <= root ^ 2 ~> at done && f * g = n && 1 <= f <= g
proof {
  invariant { outer: near; lower: near; raise: near; }
}

// An odd n is the difference of two neighbouring squares, which the search does not pass.
def below = n % 2 = 1 && u <= n + 2 && v <= n;

theorem ends : at start && root > 0 && (root - 1) ^ 2 < n <= root ^ 2 && n % 2 = 1 eventually at done
proof {
  invariant {
    outer: near && below;
    lower: near && below;
    raise: near && below;
  }
}
