// A bakery of two, written with processes.
machine Bakery {
  process A {
    var number, top : nat, choosing : bool;
    node idle, scan, pick, lower, flag, compare, critical;
    edge idle -> scan do choosing := true;
    edge scan -> pick do top := B.number + 1;
    edge pick -> lower do number := top;
    edge lower -> flag do choosing := false;
    edge flag -> compare when !B.choosing;
    edge compare -> critical when B.number = 0 || number <= B.number;
    edge critical -> idle do number := 0;
  }
  process B {
    var number, top : nat, choosing : bool;
    node idle, scan, pick, lower, flag, compare, critical;
    edge idle -> scan do choosing := true;
    edge scan -> pick do top := A.number + 1;
    edge pick -> lower do number := top;
    edge lower -> flag do choosing := false;
    edge flag -> compare when !A.choosing;
    edge compare -> critical when A.number = 0 || number < A.number;
    edge critical -> idle do number := 0;
  }
}
theorem mutex : at A.idle && at B.idle && A.number = 0 && B.number = 0 && !A.choosing && !B.choosing
  always !(at A.critical && at B.critical)
proof { auto; }
