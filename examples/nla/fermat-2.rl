// Fermat's factorisation, in one loop. It seeks n = s^2 - t^2, keeping u = 2s + 1, v = 2t + 1
// and the error r; `root` is the square root of n, rounded up.
machine Fermat2 {
  var n, root, u, v, r, f, g : int;
  node start, head, done;

  edge init : start -> head do u := 2 * root + 1, v := 1, r := root * root - n;
  edge next_t : head -> head when r > 0 do r := r - v, v := v + 2;
  edge next_s : head -> head when r < 0 do r := r + u, u := u + 2;
  edge exit : head -> done when r = 0 do f := (u - v) / 2, g := (u + v - 2) / 2;
}

theorem factors : at start && root > 0 && (root - 1) ^ 2 < n <= root ^ 2 ~> at done && f * g = n && 1 <= f <= g
proof {
  invariant { head: n > 0 && u > 0 && v > 0 && u % 2 = 1 && v % 2 = 1 && n + r = (u / 2) ^ 2 - (v / 2) ^ 2; }
}

// An odd n is the difference of two neighbouring squares, which the search does not pass.
def near = n > 0 && u > 0 && v > 0 && u % 2 = 1 && v % 2 = 1 && 4 * (n + r) = u * u - v * v - 2 * u + 2 * v;
def below = n % 2 = 1 && u <= n + 2 && v <= n;

theorem ends : at start && root > 0 && (root - 1) ^ 2 < n <= root ^ 2 && n % 2 = 1 eventually at done
proof {
  invariant { head: near && below; }
}
