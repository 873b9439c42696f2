(** * The theory of maps and records

    One lemma for each fact of the theory, in the shape that [Facts.v] describes. The
    operators are those of [Data.v], and "same" is [=]. *)

Require Import RL.Machines.
Require Export RL.Data.
Local Open Scope Z_scope.

Lemma part_update j k m v : if_then_else (j = k) (m.[k := v].[j] = v) (m.[k := v].[j] = m.[j]).
Proof. simpl. destruct (Z.eqb_spec j k); [left|right]; auto. Qed.

Lemma part_filled k v : (filled v).[k] = v.
Proof. reflexivity. Qed.

Lemma unbox_box a : number (Number a) = a.
Proof. reflexivity. Qed.

Lemma if_data (p : bool) (m n : data) :
  if_then_else (p = true) ((if p then m else n) = m) ((if p then m else n) = n).
Proof. destruct p; [left|right]; easy. Qed.

Lemma same_refl (m : data) : m = m.
Proof. reflexivity. Qed.

Lemma same_trans (m n v : data) : m = n /\ m = v -> n = v.
Proof. intros [<- <-]. reflexivity. Qed.
