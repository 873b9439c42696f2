// A directory protocol for any number of caches: a line is invalid, shared or modified, and every
// valid copy holds the value that was written last.
def nobody = -1;

machine Directory {
  var memory, latest, owner : int, sharer : map(nat, bool);

  process Cache(i : nat) {
    var copy : int;
    node invalid, shared, modified;

    edge load : invalid -> shared when owner = nobody do copy := memory, sharer[i] := true;
    edge drop : shared -> invalid do sharer[i] := false;
    edge upgrade : shared -> modified when forall k : nat . sharer[k] ==> k = i do owner := i;
    edge store : modified -> modified any value : int do copy := value, latest := value;
    edge flush : modified -> shared do memory := copy, owner := nobody;
  }
}

def cold = owner = nobody && memory = latest && forall i : nat . at Cache(i).invalid;

theorem coherent : cold always forall i : nat . !at Cache(i).invalid ==>
  Cache(i).copy = latest && forall k : nat . at Cache(k).modified ==> k = i
proof {
  invariant (owner = nobody ==> memory = latest)
    && forall i : nat . (!at Cache(i).invalid ==> sharer[i]) && (at Cache(i).modified ==> owner = i);
}
