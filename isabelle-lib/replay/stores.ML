(* Reasons about a store after assignments, in time linear in their number. *)

structure RL_Stores =
struct

local open RL_Rule RL_Logic in

val make = operator \<^theory>

fun list_term T items =
  let
    val list = HOLogic.listT T
    fun constant c = Thm.global_cterm_of \<^theory> (Const c)
    val cons = constant (\<^const_name>\<open>Cons\<close>, T --> list --> list)
  in fold_rev (fn x => fn xs => apply_all (cons, [x, xs])) items (constant (\<^const_name>\<open>Nil\<close>, list)) end

(* A variable's entry in the machine's table. Its set is the image of a base, which is all values or
   those within a limit, under embeddings that are listed outermost first. *)
type variable = {entry: thm, embeddings: thm list, limit: cterm option}

(* The store at hand with the assumption that it is well typed, and the store after a move. *)
type T = {numbers: RL_Numbers.T, variables: variable vector, store: cterm, typed: thm, next: cterm}

fun read_variable entry : variable =
  let
    fun embedding \<^Const_>\<open>Number\<close> = @{thm embeds_number}
      | embedding _ = @{thm embeds_truth}
    fun strip set outer =
      (case Thm.term_of set of
        Const (\<^const_name>\<open>image\<close>, _) $ put $ _ => strip (Thm.dest_arg set) (embedding put :: outer)
      | base =>
          {entry = entry, embeddings = rev outer,
           limit = if is_Const base then NONE else SOME (Thm.dest_arg set)})
  in strip (Thm.dest_arg (right_side entry)) [] end

fun new numbers machine held entries : T =
  {numbers = numbers, variables = Vector.map read_variable entries, store = RL_Terms.store held,
   typed = assume (make \<^const_name>\<open>well_typed\<close> [machine, RL_Terms.store held]),
   next = RL_Terms.next_store held}

fun variable ({variables, ...}: T) x = Vector.sub (variables, x)
fun embeddings stores = #embeddings o variable stores
fun count ({variables, ...}: T) = Vector.length variables

(* The store that is updated, and the variables with their values, in ascending order. *)
fun assignments updated =
  let
    fun strip ct found =
      (case Thm.term_of ct of
        Const (\<^const_name>\<open>fun_upd\<close>, _) $ _ $ _ $ _ =>
          strip (Thm.dest_arg (Thm.dest_fun2 ct))
            ((RL_Numbers.value (Thm.dest_arg1 ct), Thm.dest_arg ct) :: found)
      | _ => (ct, found))
  in strip updated [] end


(* limits *)

val typed_get = infer @{thm typed_get}
val typed_put = infer @{thm typed_put}
val embedded_get = infer @{thm embedded_get}
val embedded_put = infer @{thm embedded_put}
val in_all = rule ["a"] @{thm in_all}
val in_limit = infer @{thm in_limit}
val limit_of = infer @{thm limit_of}

(* Each embedding of a variable with the membership of what it yields, and that in the base. *)
fun memberships stores typed x =
  fold_map (fn embeds => fn th => ((embeds, th), embedded_get [embeds, th]))
    (embeddings stores x) (typed_get [typed, #entry (variable stores x)])

fun limit stores typed x =
  let val th = limit_of [snd (memberships stores typed x)]
  in forward (Thm.beta_conversion true (formula th)) th end

fun is_limited stores = is_some o #limit o variable stores

(* That the variable may hold the term. If it has a limit, that takes the first of the theorems. *)
fun admits stores (x, held) limits =
  let
    val {embeddings, limit, ...} = variable stores x
    val value = funpow (length embeddings) Thm.dest_arg held
    val (base, rest) =
      (case limit of
        NONE => (in_all [value] [], limits)
      | SOME P =>
          (in_limit [backward (Thm.beta_conversion true (Thm.apply P value)) (hd limits)], tl limits))
  in (fold_rev (fn embeds => fn th => embedded_put [embeds, th]) embeddings base, rest) end

(* Applies a rule for each assignment, given a way to prove so many limits of the new values. *)
fun assign_all rule stores assigned prove start =
  let val limits = prove (length (filter (is_limited stores o fst) assigned)) in
    fold2 (fn (x, _) => fn member => fn th => rule [th, #entry (variable stores x), member])
      assigned (fst (fold_map (admits stores) assigned limits)) start
  end

fun typed_after (stores: T) updated prove =
  assign_all typed_put stores (snd (assignments updated)) prove (#typed stores)

val typed_but_all = infer @{thm typed_but_all}
val typed_but_next = infer @{thm typed_but_next}
val typed_but_none = infer @{thm typed_but_none}

(* That the store with these values is well typed, given the machine's list of variables. *)
fun typed_store stores listed values prove =
  let
    fun held (x, value) =
      (x, fold_rev (Thm.apply o Thm.dest_arg1 o formula) (embeddings stores x) value)
  in
    typed_but_none
      [assign_all typed_but_next stores (map_index held values) prove (typed_but_all [listed])]
  end


(* values *)

(* Rewrites each variable of a store by the equation that is given for its number. *)
fun substitute stores store equation =
  let
    fun read depth (Const (\<^const_name>\<open>truth\<close>, _) $ t) = read (depth + 1) t
      | read depth (Const (\<^const_name>\<open>number\<close>, _) $ t) = read (depth + 1) t
      | read depth ((f as Free _) $ k) =
          if f aconv Thm.term_of store then
            let val x = snd (HOLogic.dest_number k)
            in if length (embeddings stores x) = depth then SOME (equation x) else NONE end
          else NONE
      | read _ _ = NONE
  in replace (read 0 o Thm.term_of) end

val below_start = rule ["k"] @{thm below_start}
val below_rest = infer @{thm below_rest}
val above_start = rule ["v"] @{thm above_start}
val above_next = rule ["a"] @{thm above_next}
val store_assigned = infer @{thm store_assigned}
val store_kept = infer @{thm store_kept}
val embedded_value = infer @{thm embedded_value}

(* From "w = u(x := a, ...)", the equation for each variable of w. Gap i holds the variables between
   borders i and i + 1, which keep their values. *)
fun values_after (stores as {numbers, ...}: T) update =
  let
    val less = RL_Numbers.less numbers
    val (base, assigned) = assignments (right_side update)
    val borders = Vector.fromList (~1 :: map fst assigned @ [count stores])
    fun border i = Vector.sub (borders, i)
    val last = length assigned
    fun descend i th =
      if i = 0 then [th]
      else th :: descend (i - 1) (below_rest [th, less (border i) (border (i + 1))])
    fun ascend _ [] th = [th]
      | ascend from ((x, a) :: rest) th = th :: ascend x rest (above_next [a] [th, less from x])
    val belows =
      Vector.fromList
        (rev (descend last (below_start [RL_Numbers.term (border (last + 1))] [update])))
    val aboves = Vector.fromList (ascend ~1 assigned (above_start [base] []))
    fun gap x low high =
      if low = high then low
      else let val middle = (low + high + 1) div 2
        in if border middle <= x then gap x middle high else gap x low (middle - 1) end
  in
    fn x =>
      let
        val i = gap x 0 last
        val (below, inside) = (Vector.sub (belows, i), less x (border (i + 1)))
      in
        if border i = x then
          store_assigned [below, inside]
          |> fold (fn embeds => fn th => embedded_value [embeds, th]) (embeddings stores x)
        else store_kept [below, Vector.sub (aboves, i), less (border i) x, inside]
          |> fold (Thm.combination o Thm.reflexive o right_side) (embeddings stores x)
      end
  end


(* equal updates *)

val alike_start = rule ["v"] @{thm alike_start}
val alike_both = infer @{thm alike_both}
val alike_left = infer @{thm alike_left}
val alike_right = infer @{thm alike_right}
val alike_end = infer @{thm alike_end}
val embedded_same = infer @{thm embedded_same}
val embedded_kept = infer @{thm embedded_kept}

val assigned_by = map fst o snd o assignments

(* The variables that either of two updates assigns. *)
fun changed left right = Ord_List.union int_ord (assigned_by left) (assigned_by right)

(* From "w = old", that "w = new", given that each changed variable gets the same value. *)
fun reassign (stores as {numbers, store, typed, ...}: T) update new equations =
  let
    val old = right_side update
    val (in_left, in_right) = apply2 (Inttab.defined o Inttab.make_set o assigned_by) (new, old)
    fun step (x, eq) (from, th) =
      let
        val premises = [th, RL_Numbers.less numbers from x]
        fun kept eq =
          fold_rev (fn (embeds, member) => fn th => embedded_kept [embeds, member, th])
            (fst (memberships stores typed x)) eq
        val same = fold_rev (fn embeds => fn th => embedded_same [embeds, th]) (embeddings stores x)
      in
        (x,
          if not (in_right x) then alike_left (premises @ [kept eq])
          else if not (in_left x) then alike_right (premises @ [kept (sym eq)])
          else alike_both (premises @ [same eq]))
      end
    val (_, alike) = fold step (changed new old ~~ equations) (~1, alike_start [store] [])
  in alike_end [alike, update] end

end

end
