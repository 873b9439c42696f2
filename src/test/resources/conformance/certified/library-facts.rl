// Between them, the plans of these facts instantiate every fact of the libraries.
machine Nonlinear { node only; }

fact by_if_true(i, n : int) : n > 0 && 0 <= i < n ==> (i + 1) % n = (if i + 1 = n then 0 else i + 1);
fact by_if_equal(x : int) : (if x < 1 then 1 else if x < 2 then 2 else if x < 3 then 3 else if x < 4 then 4 else if x < 5 then 5 else if x < 6 then 6 else if x < 7 then 7 else if x < 8 then 8 else if x < 9 then 9 else if x < 10 then 10 else x + 1) > x;
fact by_abs_cases(x : int) : abs(x) ^ 2 = x * x;
fact by_min_cases(x, y : int) : min(x, y) * max(x, y) = x * y;
fact by_div_mod(x, y : int) : x = y * (x / y) + x % y;
fact by_mod_positive(x, y : int) : y > 0 ==> 0 <= x % y < y;
fact by_mod_negative(x, y : int) : y < 0 ==> y < x % y <= 0;
fact by_div_zero(x : int) : 0 / x = 0 && 0 % x = 0;
fact by_mul_equal(x, y : int) : x + y = 10 ==> x * y <= 25;
fact by_mul_nonnegative(x : int) : x * x <= 100 ==> x <= 10;
fact by_square_nonnegative(x : int) : x * x >= 0;
fact by_gcd_equal : gcd(12, 8 - 2) = 6;
fact by_div_exact(x : int) : x % x = 0;
fact by_div_shift(x, y : int) : x % y % y = x % y;
fact by_gcd_bounds(x, y : int) : gcd(x, y) >= 0;
fact by_gcd_divides(x, y : int) : x % gcd(x, y) = 0;
fact by_gcd_greatest(d, x, y : int) : x % d = 0 && y % d = 0 ==> gcd(x, y) % d = 0;
fact by_gcd_multiple(x, y : int) : y > 0 && x % y = 0 ==> gcd(x, y) = y;
fact by_gcd_bezout(n : int) : gcd(n, n + 1) = 1;
fact by_gcd_basis(x, y : int) : gcd(x, y) = gcd(y, x);
fact by_gcd_scale(x, y : int) : x % 2 = 0 && y % 2 = 0 ==> gcd(x, y) = 2 * gcd(x / 2, y / 2);
fact by_gcd_odd(x, y : int) : x % 2 = 1 && y % 2 = 0 ==> gcd(x, y / 2) = gcd(x, y);
fact by_pow_equal(m, n, x, y : int) : x = y && m = n ==> x ^ m = y ^ n;
fact by_pow_zero(n, x : int) : n <= 0 ==> x ^ n = 1;
fact by_pow_sum(x : int) : x ^ 20 = x ^ 10 * x ^ 10;
fact by_pow_product(n, x, y : int) : (x * y) ^ n = x ^ n * y ^ n;
fact by_pow_nested(m, n, x : int) : m >= 0 && n >= 0 ==> (x ^ m) ^ n = x ^ (m * n);
fact by_pow_congruent(n, x, y : int) : n >= 0 ==> (x ^ n - y ^ n) % (x - y) = 0;
fact by_pow_sign(n, x : int) : n >= 0 ==> (x * x) ^ n >= 0;
fact by_pow_one(n : int) : 1 ^ n = 1;
fact by_pow_minus_one(n : int) : n >= 0 && n % 2 = 0 ==> (-1) ^ n = 1;
fact by_pow_exceeds(n : int) : n < 2 ^ n;
fact by_pow_monotone(m, n : int) : m <= n ==> 2 ^ m <= 2 ^ n;

theorem trivial : at only ~> at only proof { trv; }
