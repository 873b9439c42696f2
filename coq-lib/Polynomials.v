(** * Polynomials over numbered unknowns

    Terms are kept in descending order, so that like terms meet; soundness does not
    rest on the order. *)

Require Import RL.Machines.
Local Open Scope Z_scope.

Definition monomial : Type := list positive.
Definition polynomial : Type := list (monomial * Z).

Fixpoint order (m n : monomial) : comparison :=
  match m, n with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | x :: m, y :: n => match Pos.compare x y with Eq => order m n | other => other end
  end.

Fixpoint raise (x : positive) (m : monomial) : monomial :=
  match m with
  | y :: rest => if Pos.ltb x y then y :: raise x rest else x :: m
  | [] => [x]
  end.

Fixpoint plus (p : polynomial) : polynomial -> polynomial :=
  match p with
  | [] => fun q => q
  | (m, c) :: p' =>
      fix onto q :=
        match q with
        | [] => p
        | (n, d) :: q' =>
            match order m n with
            | Gt => (m, c) :: plus p' q
            | Lt => (n, d) :: onto q'
            | Eq => match c + d with 0 => plus p' q' | e => (m, e) :: plus p' q' end
            end
        end
  end.

Definition constant (z : Z) : polynomial := match z with 0 => [] | _ => [([], z)] end.
Definition unknown (x : positive) : polynomial := [([x], 1)].
Definition scale (m : monomial) (c : Z) : polynomial -> polynomial :=
  map (fun t => (fold_right raise (fst t) m, c * snd t)).
Definition minus (p q : polynomial) : polynomial := plus p (scale [] (-1) q).
Definition times (p q : polynomial) : polynomial :=
  fold_right (fun t => plus (scale (fst t) (snd t) q)) [] p.

Section Evaluation.
  Context (V : positive -> Z).

  Definition product (m : monomial) : Z := fold_right (fun x z => V x * z) 1 m.

  Fixpoint total (p : polynomial) : Z :=
    match p with [] => 0 | (m, c) :: rest => c * product m + total rest end.

  Lemma order_eq m n : order m n = Eq -> m = n.
  Proof.
    revert n. induction m as [|x m IH]; intros [|y n]; [reflexivity|discriminate..|]. simpl.
    destruct (Pos.compare_spec x y) as [E| |]; [|discriminate..]. intros H. exact (f_equal2 cons E (IH _ H)).
  Qed.

  Lemma product_raise x m : product (raise x m) = V x * product m.
  Proof.
    induction m as [|y m IH]; [reflexivity|]. simpl. destruct (Pos.ltb x y); [|reflexivity].
    simpl. rewrite IH, !Z.mul_assoc, (Z.mul_comm (V y)). reflexivity.
  Qed.

  Local Lemma swap a b c : a + (b + c) = b + (a + c).
  Proof. rewrite !Z.add_assoc, (Z.add_comm a). reflexivity. Qed.

  Lemma total_plus p q : total (plus p q) = total p + total q.
  Proof.
    revert q. induction p as [|[m c] p IH]; [reflexivity|].
    induction q as [|[n d] q IHq]; [symmetry; apply Z.add_0_r|].
    cbn [plus] in *. destruct (order m n) eqn:E.
    - apply order_eq in E. subst n. transitivity ((c + d) * product m + total (plus p q)).
      + destruct (c + d); reflexivity.
      + cbn [total]. rewrite IH, Z.mul_add_distr_r, <- !Z.add_assoc. f_equal. apply swap.
    - cbn [total] in *. rewrite IHq. apply swap.
    - cbn [total]. rewrite IH. apply Z.add_assoc.
  Qed.

  Lemma total_constant z : total (constant z) = z.
  Proof. transitivity (z * 1 + 0); [destruct z; reflexivity|]. rewrite Z.add_0_r. apply Z.mul_1_r. Qed.

  Lemma total_unknown x : total (unknown x) = V x.
  Proof. cbn [total unknown product fold_right]. rewrite Z.add_0_r, Z.mul_1_l. apply Z.mul_1_r. Qed.

  Lemma total_scale m c p : total (scale m c p) = c * product m * total p.
  Proof.
    induction p as [|[n d] p IH]; [symmetry; apply Z.mul_0_r|].
    simpl. rewrite IH, Z.mul_add_distr_l. f_equal. rewrite <- !Z.mul_assoc. f_equal.
    rewrite (Z.mul_assoc (product m)), (Z.mul_comm (product m)), <- Z.mul_assoc. f_equal. clear.
    induction m as [|x m IH]; [symmetry; apply Z.mul_1_l|]. simpl. rewrite product_raise, IH. apply Z.mul_assoc.
  Qed.

  Lemma total_multiple c p : total (scale [] c p) = c * total p.
  Proof. rewrite total_scale. f_equal. apply Z.mul_1_r. Qed.

  Lemma total_minus p q : total (minus p q) = total p - total q.
  Proof. unfold minus. rewrite total_plus, total_multiple. destruct (total q); reflexivity. Qed.

  Lemma total_times p q : total (times p q) = total p * total q.
  Proof.
    induction p as [|[m c] p IH]; [reflexivity|].
    simpl. rewrite total_plus, total_scale, IH. symmetry. apply Z.mul_add_distr_r.
  Qed.

  Lemma total_power p n : total (Pos.iter (times p) (constant 1) n) = power (total p) (Zpos n).
  Proof. apply (Pos.iter_swap_gen _ _ total (times p) (Z.mul (total p))), total_times. Qed.
End Evaluation.
