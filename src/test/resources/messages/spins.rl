// Expected: exit 0, with a warning that no run from the left side of dec31_2008 ends. With `eventually` both are refuted.
def leap(y : int) = y % 4 = 0 && (y % 100 != 0 || y % 400 = 0);
def leaps(y : int) = (y - 1) / 4 - (y - 1) / 100 + (y - 1) / 400;
def before(y : int) = 365 * (y - 1980) + leaps(y) - leaps(1980);
machine Zune {
  var days, year : int;
  node head, done;
  edge leapyear : head -> head when days > 365 && leap(year) && days > 366 do days := days - 366, year := year + 1;
  edge stuck : head -> head when days > 365 && leap(year) && days <= 366;   // the bug: spins
  edge common : head -> head when days > 365 && !leap(year) do days := days - 365, year := year + 1;
  edge exit : head -> done when days <= 365;
}
theorem right(d : int) : at head && year = 1980 && days = d && d >= 1 ~> at done && before(year) + days = d && 1 <= days <= 365
proof { invariant { head: before(year) + days = d && days >= 1; } }
theorem dec31_2008 : at head && year = 1980 && days = 10593 ~> at done && year = 1234
proof { auto; }
