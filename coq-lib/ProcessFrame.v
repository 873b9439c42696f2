(** * The frame of [Processes.v]

    A reified edge has the limits of all its choices first, and then where its process is. The
    statement has the limit of the index, where the process is, and then the edge as it was written. *)

Require Import RL.Certificates RL.DataFrame.

(** [indexed] are the maps that hold the nodes of the families whose index has a limit. An edge
    assigns its process's node last. *)
Definition has_index (indexed : list positive) (t : transition) : bool :=
  match fst (last (updates t) (Scalar (Int 1), top)) with Held a => existsb (Pos.eqb a) indexed | _ => false end.

Definition reordered (indexed : list positive) (t : transition) : expr :=
  match guard t with
  | App (Op And) [here; written] =>
      if has_index indexed t
      then op2 And (op2 And (hd top (bounds t)) here) (matrix (tl (bounds t)) written)
      else op2 And (op2 And top here) (matrix (bounds t) written)
  | _ => condition t
  end.

Definition as_written (indexed : list positive) (t : transition) : transition :=
  Transition (serial t) (origin t) (destination t) (choices t) [] (reordered indexed t) (updates t).

Definition all_as_written (indexed : list positive) (D : reified) : reified :=
  Reified (size D) (declared D) (limited D) (map (map (as_written indexed)) (groups D)).

Lemma reordered_true W rho l indexed t : prop (denote W rho l (reordered indexed t)) <-> prop (denote W rho l (condition t)).
Proof.
  unfold reordered, condition. destruct (guard t) as [| |[| | |[]] [|here [|written [|]]]|]; try reflexivity.
  assert (both : forall a b, prop (denote W rho l (op2 And a b)) <-> prop (denote W rho l a) /\ prop (denote W rho l b)) by reflexivity.
  fold (op2 And here written). assert (true : prop (denote W rho l top)) by exact I.
  destruct (has_index indexed t); [destruct (bounds t); cbn [hd tl]|]; rewrite !both, !matrix_true, both, ?Forall_cons_iff; tauto.
Qed.

Theorem processes_present {W indexed D M} : realise W (all_as_written indexed D) = M -> presents W D (frame_of M).
Proof.
  intros [legal lawful steps]%data_presents. split; [exact legal|exact lawful|]. intros st next. rewrite steps.
  do 2 apply and_iff_compat_l. unfold transitions. cbn [groups all_as_written]. rewrite <- concat_map. split.
  - intros (u & values & (t & <- & member)%in_map_iff & here & there & can%reordered_true & new). exists t, values.
    exact (conj member (conj here (conj there (conj can new)))).
  - intros (t & values & member & here & there & can & new). exists (as_written indexed t), values.
    exact (conj (in_map _ _ _ member) (conj here (conj there (conj (proj2 (reordered_true _ _ _ indexed t) can) new)))).
Qed.
