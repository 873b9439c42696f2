// What the formulas of the tables in this folder may use.
type Colour = enum { red, green, blue };
type Point = record { x, y : int };
type Cell = record { colour : Colour, live : bool, place : Point, count : nat, row : map(int, int) };

def sum(a : map(int, int), n : int) : int = if n <= 0 then 0 else sum(a, n - 1) + a[n - 1] decreases n;
def span(a : map(int, int), i, j : int) : int = if j <= i then 0 else a[i] + span(a, i + 1, j) decreases j - i;
def count(a : map(int, int), n, v : int) : int =
  if n <= 0 then 0 else count(a, n - 1, v) + (if a[n - 1] = v then 1 else 0) decreases n;
def fib(n : int) : int = if n <= 0 then 0 else if n = 1 then 1 else fib(n - 1) + fib(n - 2) decreases n;
def factorial(n : int) : int = if n <= 0 then 1 else n * factorial(n - 1) decreases n;
def product(n, r : int) : int = if n <= 0 then r else product(n - 1, r * n) decreases n;
def pow(x, n : int) : int = if n <= 0 then 1 else x * pow(x, n - 1) decreases n;
def triangle(n : int) : int = if n <= 0 then 0 else n + triangle(n - 1) decreases n;
def ack(m, n : int) : int =
  if m <= 0 then n + 1 else if n <= 0 then ack(m - 1, 1) else ack(m - 1, ack(m, n - 1)) decreases m, n;
def even(n : int) : bool = n <= 0 || !even(n - 1) decreases n;
def euclid(x, y : int) : int = if y <= 0 then x else euclid(y, x % y) decreases y;
def cleared(a : map(int, int), n : int) : map(int, int) =
  if n <= 0 then a else cleared(a, n - 1)[n - 1 := 0] decreases n;
def walk(a : map(int, int), i, n : int) : int = if n <= 0 then i else walk(a, a[i], n - 1) decreases n;

def sorted(a : map(int, int), i, j : int) = forall s, t : int . i <= s <= t < j ==> a[s] <= a[t];
def swapped(a : map(int, int), i, j : int) : map(int, int) = a[i := a[j]][j := a[i]];

fact sum_after(a : map(int, int), k, v, n : int) :
  sum(a[k := v], n) = sum(a, n) + (if 0 <= k < n then v - a[k] else 0) decreases n;
fact count_after(a : map(int, int), k, x, n, v : int) :
  count(a[k := x], n, v) = count(a, n, v)
    + (if 0 <= k < n && x = v then 1 else 0) - (if 0 <= k < n && a[k] = v then 1 else 0) decreases n;
fact sum_agrees(a, b : map(int, int), n : int) :
  (forall k : int . 0 <= k < n ==> a[k] = b[k]) ==> sum(a, n) = sum(b, n) decreases n;
fact fib_nonnegative(n : int) : fib(n) >= 0 decreases n;
fact pow_add(x : int, m, n : nat) : pow(x, m + n) = pow(x, m) * pow(x, n) decreases n;
fact ack_above(m, n : nat) : ack(m, n) > n decreases m, n;
