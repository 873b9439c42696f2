// Five philosophers each take the left fork first. The claim is false: all can starve together.
machine Table {
  var taken : map(int, bool);

  process P(i : 0 .. 4) {
    node thinking, hungry, eating;

    edge left : thinking -> hungry when !taken[i] do taken[i] := true;
    edge right : hungry -> eating when !taken[(i + 1) % 5] do taken[(i + 1) % 5] := true;
    edge done : eating -> thinking do taken[i] := false, taken[(i + 1) % 5] := false;
  }
}

theorem no_deadlock : (forall i : 0 .. 4 . at P(i).thinking && !taken[i]) always !final
proof { auto; }
