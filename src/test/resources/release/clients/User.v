(* A user's file, written against the certificate that release 0.1.0 made of lamp.rl. *)
From Coq Require Import ZArith Lia.
Require Import RL.Machines Certificate.lamp.Statement.
Require Certificate.lamp.Audit.
Local Open Scope Z_scope.

Definition dark : state :=
  State off (fun x => match x with Int n => if Pos.eqb n 1 then 7 else 0 | Nat _ => 0 | Bool _ => 0 end).

Lemma dark_is_state : is_state Lamp dark.
Proof.
  split; [split; [discriminate|reflexivity]|]. split.
  - intros [n|n|n]; simpl; auto. lia.
  - intros [n|n|n] unknown; try reflexivity. destruct n; try reflexivity. destruct unknown. left. reflexivity.
Qed.

Lemma reads : dark level = 7 /\ dark presses = 0 /\ flag dark lit = false /\ node dark = off.
Proof. repeat split. Qed.

Lemma parts : variables Lamp = [level; presses; lit] /\ edges Lamp = [press; blow] /\ node_count Lamp = 3 /\
  source press = off /\ target press = on.
Proof. repeat split. Qed.

Lemma lamp_lights tau : path (step Lamp) tau -> first tau = dark ->
  leads_to (fun st => node st = on /\ bright 5 (flag st lit) (st level)) tau.
Proof.
  intros run start. apply (Audit.lights 5); [lia|exact run|]. rewrite start.
  split; [exact dark_is_state|]. split; [reflexivity|discriminate].
Qed.

Lemma never_broken st : reaches (step Lamp) dark st -> node st <> broken.
Proof.
  intros run E. apply (Audit.whole_safety dark st); [split; [exact dark_is_state|reflexivity]|exact run|].
  left. symmetry. exact E.
Qed.

Definition claims : Prop := lights /\ whole.
Definition stuck : Prop := final (step Lamp) dark.
