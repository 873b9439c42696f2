(* Reasons about a store after assignments, in time linear in their number. *)

structure RL_Stores =
struct

local open RL_Rule RL_Logic in

(* The theorem that gives each variable's kind, and the assumption that the store is typed. *)
type T = {numbers: RL_Numbers.T, kinds: thm vector, typed: thm}

fun kind ({kinds, ...}: T) x = Vector.sub (kinds, x)
fun has_kind name stores x =
  fst (dest_Const (Thm.term_of (Thm.dest_arg (right_side (kind stores x))))) = name
val is_natural = has_kind \<^const_name>\<open>Natural\<close>
val is_boolean = has_kind \<^const_name>\<open>Boolean\<close>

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


(* kinds *)

val typed_bound = infer @{thm typed_bound}
val typed_integer = rule ["a"] @{thm typed_integer}
val typed_natural = infer @{thm typed_natural}
val typed_boolean = rule ["b"] @{thm typed_boolean}

(* That a nat is not negative: by its kind for a variable, by assumption for a parameter. *)
fun bound stores typed ct =
  (case Thm.term_of ct of
    _ $ _ => typed_bound [typed, kind stores (RL_Numbers.value (Thm.dest_arg ct))]
  | _ => assume (apply_all (\<^cterm>\<open>(\<le>) (0 :: int)\<close>, [ct])))

(* That the updated store is typed, given a way to show that the new nats are not negative. *)
fun typed_after stores typed_before updated nonnegative =
  let
    val (_, assigned) = assignments updated
    fun step (x, value) (th, bounds) =
      if is_natural stores x then (typed_natural [th, kind stores x, hd bounds], tl bounds)
      else if is_boolean stores x then
        (typed_boolean [Thm.dest_arg value] [th, kind stores x], bounds)
      else (typed_integer [value] [th, kind stores x], bounds)
    val naturals = map snd (filter (is_natural stores o fst) assigned)
  in fst (fold step assigned (typed_before, nonnegative naturals)) end


(* values *)

(* Rewrites each variable of a store by the equation that is given for its number. *)
fun substitute store equation whole =
  let
    fun is_store t = t aconv Thm.term_of store
    fun variable k = SOME (equation (snd (HOLogic.dest_number k)))
    fun or_same ct th = (case th of SOME eq => eq | NONE => Thm.reflexive ct)
    fun rewrite ct =
      (case Thm.term_of ct of
        Const (\<^const_name>\<open>truth\<close>, _) $ (f $ k) => if is_store f then variable k else NONE
      | Const (\<^const_name>\<open>numeral\<close>, _) $ _ => NONE
      | f $ k => if is_store f then variable k else application (Thm.dest_comb ct)
      | Abs (name, _, _) =>
          let val (x, body) = Thm.dest_abs_global ct
          in Option.map (Thm.abstract_rule name x) (rewrite body) end
      | _ => NONE)
    and application (f, x) =
      (case (rewrite f, rewrite x) of
        (NONE, NONE) => NONE
      | (left, right) => SOME (Thm.combination (or_same f left) (or_same x right)))
  in or_same whole (rewrite whole) end

val below_start = rule ["k"] @{thm below_start}
val below_rest = infer @{thm below_rest}
val above_start = rule ["v"] @{thm above_start}
val above_next = rule ["a"] @{thm above_next}
val store_assigned = infer @{thm store_assigned}
val store_kept = infer @{thm store_kept}
val truth_of_bool = infer @{thm truth_of_bool}
val under_truth = Thm.combination (Thm.reflexive \<^cterm>\<open>truth\<close>)

(* From "w = u(x := a, ...)", the equation for each variable of w. Gap i holds the variables between
   limits i and i + 1, which keep their values. *)
fun values_after (stores as {numbers, kinds, ...}: T) update =
  let
    val less = RL_Numbers.less numbers
    val (base, assigned) = assignments (right_side update)
    val limits = Vector.fromList (~1 :: map fst assigned @ [Vector.length kinds])
    fun limit i = Vector.sub (limits, i)
    val last = length assigned
    fun descend i th =
      if i = 0 then [th]
      else th :: descend (i - 1) (below_rest [th, less (limit i) (limit (i + 1))])
    fun ascend _ [] th = [th]
      | ascend from ((x, a) :: rest) th = th :: ascend x rest (above_next [a] [th, less from x])
    val belows =
      Vector.fromList
        (rev (descend last (below_start [RL_Numbers.term (limit (last + 1))] [update])))
    val aboves = Vector.fromList (ascend ~1 assigned (above_start [base] []))
    fun gap x low high =
      if low = high then low
      else let val middle = (low + high + 1) div 2
        in if limit middle <= x then gap x middle high else gap x low (middle - 1) end
  in
    fn x =>
      let
        val i = gap x 0 last
        val (below, inside) = (Vector.sub (belows, i), less x (limit (i + 1)))
      in
        if limit i = x then
          store_assigned [below, inside] |> is_boolean stores x ? (truth_of_bool o single)
        else store_kept [below, Vector.sub (aboves, i), less (limit i) x, inside]
          |> is_boolean stores x ? under_truth
      end
  end


(* equal updates *)

val alike_start = rule ["v"] @{thm alike_start}
val alike_both = infer @{thm alike_both}
val alike_left = infer @{thm alike_left}
val alike_right = infer @{thm alike_right}
val alike_end = infer @{thm alike_end}
val same_bit = infer @{thm same_bit}
val typed_bit = infer @{thm typed_bit}

val assigned_by = map fst o snd o assignments

(* The variables that either of two updates assigns. *)
fun changed left right = Ord_List.union int_ord (assigned_by left) (assigned_by right)

(* From "w = old", that "w = new", given that each changed variable gets the same value. *)
fun reassign (stores as {numbers, typed, ...}: T) update new equations =
  let
    val old = right_side update
    val (in_left, in_right) = apply2 (Inttab.defined o Inttab.make_set o assigned_by) (new, old)
    fun step (x, eq) (from, th) =
      let
        val premises = [th, RL_Numbers.less numbers from x]
        fun kept eq = if is_boolean stores x then typed_bit [typed, kind stores x, eq] else eq
      in
        (x,
          if not (in_right x) then alike_left (premises @ [kept eq])
          else if not (in_left x) then alike_right (premises @ [kept (sym eq)])
          else alike_both (premises @ [if is_boolean stores x then same_bit [eq] else eq]))
      end
    val (_, alike) = fold step (changed new old ~~ equations) (~1, alike_start [RL_Terms.store] [])
  in alike_end [alike, update] end

end

end
