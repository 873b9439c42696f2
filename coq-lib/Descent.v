(** * The rule Descend, from checked sequents

    A region mentions ghosts, which hold the measure. For each of its rows, witnesses give the
    values of the ghosts on arrival there, and every arrival must lower them. *)

From Coq Require Import Bool.
Require Import RL.Certificates RL.TemporalRules RL.Measures.
Local Open Scope Z_scope.

(** The ghosts by their numbers, and the witnesses of each node. *)
Record descent := Descent { ghosts : list positive; witnesses : list (Z * list expr) }.

Definition witnesses_at (d : descent) : Z -> list expr :=
  let table := index (fun row => integer_key (fst row)) (witnesses d) in
  fun n => flat_map snd (bucket (integer_key n) table).

Definition with_ghosts (values : list expr) : expr -> expr :=
  rename (fun s x => match x with Ghost n => cast s (item (num 0) values n) | _ => Var s x end).

Fixpoint falling (ghosts : list positive) (new : list expr) : expr :=
  match ghosts with
  | [] => bottom
  | n :: rest =>
      let now := cast Integer (item (num 0) new n) in
      let old := Var Integer (Ghost n) in
      let here := op2 And (op2 Less now old) (op2 AtMost (num 0) old) in
      match rest with [] => here | _ => op2 Or here (op2 And (op2 Equal now old) (falling rest new)) end
  end.

Definition ghostless : region -> region := map_rows (fun _ => with_ghosts []).

Definition entered (d : descent) : region -> region :=
  let at_node := witnesses_at d in map_rows (fun n => with_ghosts (map (with_ghosts []) (at_node n))).

Definition lowered (d : descent) : region -> region :=
  let at_node := witnesses_at d in map_rows (fun n row => op2 And (falling (ghosts d) (at_node n)) (with_ghosts (at_node n) row)).

Definition are_witnesses (S : setting) (d : descent) : bool :=
  forallb (fun row => forallb (fun e => is_value (decided (terms S)) e && is_value (decided (terms S)) (with_ghosts [] e)) (snd row)) (witnesses d).

Definition haunted (ps : list value) (g : list value) (x : name) : value :=
  match x with Ghost n => argument g n | _ => arguments ps x end.

Theorem descend_checked {W D F S parameters ps sc L X R} d (foot : footing W D F S parameters (arguments ps)) :
  faithful W D F sc -> are_witnesses S d = true ->
  proved_from S (cover_sequents L [entered d X; R]) 0 ->
  proved_from S (advance_sequents sc X [lowered d X; ghostless R]) 0 ->
  eventually (relation F) (states_of W F (arguments ps) L) (states_of W F (arguments ps) R).
Proof.
  intros scope values start next. pose proof (explains_decides (proj1 (proj1 (proj1 foot)))) as decides.
  assert (each : forall n, forallb (is_value (decided (terms S))) (witnesses_at d n) = true /\
                           forallb (is_value (decided (terms S))) (map (with_ghosts []) (witnesses_at d n)) = true).
  { intros n. unfold are_witnesses in values. rewrite forallb_forall in values.
    assert (one : forall e, In e (witnesses_at d n) -> is_value (decided (terms S)) e && is_value (decided (terms S)) (with_ghosts [] e) = true)
      by (intros e (row & [member _]%in_bucket & inside)%in_flat_map; exact (proj1 (forallb_forall _ _) (values _ member) e inside)).
    rewrite !forallb_forall. split; [intros e []%one%andb_prop|intros ? (e & <- & []%one%andb_prop)%in_map_iff]; assumption. }
  assert (put : forall cs (st : F) ws row, (forall n, cs (Param n) = argument ps n) -> forallb (is_value (decided (terms S))) ws = true ->
    satisfying W F cs (with_ghosts ws row) st -> satisfying W F (haunted ps (map (value_in W (at_state cs st Leaf)) ws)) row st).
  { intros cs st ws row same H. apply rename_alike. intros s []; try (apply var_stands; first [reflexivity|apply same]).
    exact (item_stands W _ _ s _ _ decides H). }
  apply (evt_descend (lower := lower (map (fun n g => int_of (argument g n)) (ghosts d))) (fun g => states_of W F (haunted ps g) X) (lower_founded _)).
  - intros st inside no. apply (covers_checked foot start st inside). intros [[typed [row member yes]]%states_of_map|done]; apply no; [left|right; exact done].
    eexists. split; [exact typed|]. exists row; [exact member|]. revert yes. apply put; [reflexivity|apply each].
  - intros g st inside.
    assert (foot' : footing W D F S parameters (haunted ps g)) by (split; [|apply bounded_each, (bounded_each W parameters (arguments ps))]; apply foot).
    destruct (advances_checked foot' scope next st inside) as [moves later]. split; [exact moves|]. clear inside moves. intros to step no.
    apply (later to step). intros [[typed [row member yes]]%states_of_map|[[typed [row member yes]]%states_of_map|[]]]; apply no.
    + left. destruct yes as [fell yes]. exists (map (value_in W (at_state (haunted ps g) to Leaf)) (witnesses_at d (node_of to))).
      * pose proof (fun n => proj1 (item_stands W _ (at_state (haunted ps g) to Leaf) Integer _ n decides (proj1 (each (node_of to))) Leaf)) as same.
        revert fell. clear - same. induction (ghosts d) as [|n [|k rest] IH]; [auto|..]; cbn [falling lower map] in *;
          cbn [op2 denote map apply operate junction first_of second_of prop verdict] in *; rewrite !same in *; [auto|].
        intros [here|[equal later]]; [left; exact here|right; exact (conj equal (IH later))].
      * split; [exact typed|]. exists row; [exact member|]. revert yes. apply put; [reflexivity|apply each].
    + right. left. split; [exact typed|]. exists row; [exact member|]. revert yes. apply rename_alike.
      intros s []; try (apply var_stands; reflexivity). exact (cast_stands W _ decides _ s (num 0) eq_refl).
Qed.
