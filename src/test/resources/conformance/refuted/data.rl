// Refuting runs whose states, choices and parameters hold maps and records.
type Account = record { balance : nat, frozen : bool };
machine Bank {
  var book : map(int, Account), log : map(int, int), n : nat;
  node open, shut;
  edge pay : open -> open when n < 2 do book[n].balance := book[n].balance + 1, n := n + 1;
  edge close : open -> shut any kept : Account when n = 2 do book[7] := kept, log[n] := 1;
}
theorem unchanged(before : map(int, nat)) : at open && n = 0 && book[1].balance = before[1] ~> at shut && book[1].balance = before[1]
proof { auto; }
theorem silent : at open && n = 0 && log[2] = 0 always log[2] = 0 proof { auto; }
