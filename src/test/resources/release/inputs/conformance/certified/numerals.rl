// Large literals, and expressions that a careless printer would regroup.
machine Numbers {
  var a, b, c : int;
  var n : nat;
  node p, q;
  edge p -> q when n >= 5001 || n < 5001
    do a := a - (b - c), b := -b - -c, c := -(a + b) * -3, n := n + 123456789012345678901234567890;
}

theorem moved(x, y, z : int) : at p && a = x && b = y && c = z
  ~> at q && a = x - y + z && b = z - y && c = 3 * x + 3 * y && n > 99999999999999999999
proof { stp; trv; }

theorem grouping : at q ~> 2 ^ 3 ^ 2 = 512 && (2 ^ 3) ^ 2 = 64 && -2 ^ 2 = -4 && (-2) ^ 2 = 4
  && 100 / 10 / 5 = 2 && 100 / (10 / 5) = 50 && 7 - 2 - 1 = 4 && 2 * 7 % 4 = 2 && 2 * (7 % 4) = 6
  && (if 1 < 2 then 1 else 2) + 1 = 2 && (false ==> false ==> false) && !((false ==> false) ==> false)
  && 2 ^ 100 = 1267650600228229401496703205376 && 0 <= 1 <= 2
proof { trv; }

theorem division : at q ~> -7 / 2 = -4 && 7 / -2 = -4 && -7 % 2 = 1 && 7 % -2 = -1
  && a / 0 = 0 && a % 0 = a && gcd(0, 0) = 0 && gcd(-4, 6) = 2 && 0 ^ 0 = 1 && a ^ -1 = 1
  && a % -3 <= 0 && a / -1 = -a && abs(a) >= a && min(a, b) <= max(a, b)
proof { trv; }

theorem integers : at q && 3 * a = 2 * b + 1 && 0 < 5 * c < 10 ~> a % 2 = 1 && c = 1
proof { trv; }
