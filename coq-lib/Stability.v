(** * From facts to Horn clauses

    A fact is proved under double negation. A clause that concludes a negation needs none. *)

Definition stable (P : Prop) : Prop := ~ ~ P -> P.

Lemma stable_false : stable False.
Proof. intros H. exact (H (fun no => no)). Qed.

Lemma stable_not {P : Prop} : stable (~ P).
Proof. intros H p. exact (H (fun no => no p)). Qed.

Lemma stable_implies {P Q : Prop} : stable Q -> stable (P -> Q).
Proof. intros S H p. apply S. intros no. exact (H (fun f => no (f p))). Qed.

Lemma detach {P Q : Prop} : (P -> Q) -> P -> ~ Q -> False.
Proof. intros f p no. exact (no (f p)). Qed.
