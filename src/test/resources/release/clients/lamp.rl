machine Lamp {
  var level : int, presses : nat, lit : bool;
  node off, on, broken;

  edge press : off -> on any boost : nat do level := level + boost, presses := presses + 1, lit := true;
  edge blow : off -> broken when presses < 0;
}

def bright(least : int) = lit && level >= least;

theorem lights(least : nat) : at off && level >= least ~> at on && bright(least) proof { stp; trv; }
theorem whole : at off ~> at on proof { stp; trv; }
