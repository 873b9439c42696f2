// A hypervisor runs guest code from memory that the guest may overwrite. It scans ahead from the
// program counter, emulates an unsafe instruction itself, and lets the processor run only the block
// of safe ones that it has scanned. A jump or a store ends a block. `breach` records that the
// processor ran an unsafe instruction. Analysis and execution are proved apart, each assuming the other.
type Opcode = enum { add, store, jump, halt, privileged };
type Instruction = record { code : Opcode, target : nat };

machine Hypervisor {
  var memory : map(int, Instruction), pc, end, emulated : nat, acc : int, breach : bool;
  node dispatch, scanning, running, halted;

  edge emulate : dispatch -> dispatch when memory[pc].code = privileged do pc := pc + 1, emulated := emulated + 1;
  edge analyse : dispatch -> scanning when memory[pc].code != privileged do end := pc;
  edge extend : scanning -> scanning when memory[end].code = add do end := end + 1;
  edge include : scanning -> running when memory[end].code != add && memory[end].code != privileged do end := end + 1;
  edge exclude : scanning -> running when memory[end].code = privileged;

  edge run_add : running -> running when pc < end && memory[pc].code = add
    do acc := acc + memory[pc].target, pc := pc + 1;
  edge run_store : running -> running any data : Instruction when pc < end && memory[pc].code = store
    do memory[memory[pc].target] := data, pc := pc + 1;
  edge run_jump : running -> dispatch when pc < end && memory[pc].code = jump do pc := memory[pc].target;
  edge run_halt : running -> halted when pc < end && memory[pc].code = halt;
  edge run_unsafe : running -> halted when pc < end && memory[pc].code = privileged do breach := true;
  edge trap : running -> dispatch when pc >= end;
}

component Monitor = emulate, analyse, extend, include, exclude;
component Guest = run_add, run_store, run_jump, run_halt, run_unsafe, trap;

def straight(to : int) = forall k : int . pc <= k < to ==> memory[k].code = add;
def monitors_turn = !breach && (at dispatch || at scanning && pc <= end && straight(end));
def guests_turn = !breach && at running && straight(end - 1) && (pc < end ==> memory[end - 1].code != privileged);

mutual {
  theorem monitor on Monitor : monitors_turn ~> at halted && !breach
  proof {
    cof again;
    stp;
    spl {
      case at running: hyp guest;
      case at dispatch || at scanning: hyp again;
    }
  }

  theorem guest on Guest : guests_turn ~> at halted && !breach
  proof {
    cof again;
    stp;
    spl {
      case at halted: trv;
      case at dispatch: hyp monitor;
      case at running: hyp again;
    }
  }
}

theorem contained : at dispatch && !breach ~> at halted && !breach
proof { use monitor; }
