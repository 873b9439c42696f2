(* Proves from facts that the clauses of an imported problem have a model, or that they have none. *)

signature RL_HORN =
sig
  (* The formula of the claim, from the facts by name and the proof file's entry. *)
  val prove: theory -> RL_Definitions.T * RL_Terms.T -> (string -> thm) -> RL_Sexp.sexp -> thm
end

structure RL_Horn: RL_HORN =
struct

open RL_Sexp RL_Logic

(* The equation that defines a call. *)
fun unfolded definitions name call =
  RL_Rule.unfold (RL_Definitions.equation definitions name) (snd (Drule.strip_comb call))

(* Each clause is a fact, with the model's functions for its predicates. *)
fun by_model (definitions, terms) fact tables names functions facts goal =
  let
    val get = RL_Terms.get terms
    val (all, close) = witness (map (fst o Drule.strip_comb o get) functions) goal
    fun clause (name, call) (L [W proved, L parameters]) =
          let
            val variables = map get parameters
            val matrix = Drule.forall_elim_list variables (fact proved)
          in
            iff_backward
              [unfolded definitions name call, generalize (drop (length tables) variables) matrix]
          end
      | clause _ _ = malformed "clause"
  in close (conjoin (map2 clause (names ~~ operands (length names) all) facts)) end

(* False, from a formula and the reason why it is false. The reason ends in the known formulas, the
   atoms of the body and the denial of the head. *)
fun contradict get known atoms denial =
  let
    fun prove _ (L [W "known", N i]) = nth known i
      | prove _ (L [W "atom", N i]) = nth atoms i
      | prove ct (L [W "not", L [reason]]) = not_intro [from (Thm.dest_arg ct) reason]
      | prove ct (L [W "and", L reasons]) =
          conjoin (map2 prove (operands (length reasons) ct) reasons)
      | prove ct (L [W "or", N n, N i, reason]) =
          modus_ponens [nth (injections n ct) i, prove (nth (operands n ct) i) reason]
      | prove ct (L [W "implies", _, N i, reason]) =
          let val (premise, conclusion) = (assume (Thm.dest_arg1 ct), Thm.dest_arg ct) in
            implication premise
              (if i = 0 then absurd [conclusion] [refute premise reason]
               else prove conclusion reason)
          end
      | prove ct (L [W "at", L values, reason]) =
          let val (instance, close) = witness (map get values) ct
          in close (prove instance reason) end
      | prove _ _ = malformed "reason"
    and refute th (L [W "known", N i]) = contradiction [nth known i, th]
      | refute th (L [W "atom", _]) = contradiction [hd denial, th]
      | refute th (L [W "not", L [reason]]) = contradiction [th, prove (right_side th) reason]
      | refute th (L [W "and", N n, N i, reason]) = refute (nth (conjuncts n th) i) reason
      | refute th (L [W "or", L reasons]) =
          contradiction [deny (map2 (fn ct => fn reason => not_intro [from ct reason])
            (operands (length reasons) (formula th)) reasons), th]
      | refute th (L [W "implies", L [premise, conclusion]]) =
          refute (modus_ponens [th, prove (Thm.dest_arg1 (formula th)) premise]) conclusion
      | refute th (L [W "at", L values, reason]) = refute (specialize (map get values) th) reason
      | refute _ _ = malformed "reason"
    and from ct reason = let val th = assume ct in discharge [th] (refute th reason) end
  in refute end

(* Each step derives its head, and the last one False, from a clause and from earlier heads. *)
fun by_derivation thy (definitions, terms) fact tables names count steps goal =
  let
    val get = RL_Terms.get terms
    val assumed = assume (Thm.dest_arg goal)
    fun unknowns i t =
      (case t of
        _ $ Abs (_, T, body) =>
          if i < count then RL_Terms.free thy ("predicate" ^ string_of_int i) T :: unknowns (i + 1) body
          else []
      | _ => [])
    val predicates = unknowns 0 (Thm.term_of (formula assumed))
    val (all, release) = obtain predicates assumed
    fun opened name th = iff_forward [unfolded definitions name (formula th), th]
    val clauses = Vector.fromList (map2 opened names (conjuncts (length names) all))
    fun step (L [N clause, L values, W proved, W condition, N n, L body, L premises, L head, reason])
          (i, heads) =
          let
            val known = conjuncts n (opened condition (Drule.forall_elim_list tables (fact proved)))
            fun argument (L [N k]) = meta_eq (nth known k)
              | argument value = Thm.reflexive (get value)
            (* That an atom at literals is the atom as the clause has it. *)
            fun written (L [N p, L arguments]) =
                  fold (fn a => fn eq => Thm.combination eq (argument a)) arguments
                    (Thm.reflexive (nth predicates p))
              | written _ = malformed "atom"
            val atoms = map2 (fn a => fn k => forward (written a) (the (Inttab.lookup heads (int k))))
              body premises
            val equations = map written head
            val denial = map (assume o negate o Thm.rhs_of) equations
            val absurdity = contradict get known atoms denial
              (specialize (map get values) (Vector.sub (clauses, clause))) reason
            val th = fold (fn eq => fn th => backward eq (by_contradiction [discharge denial th]))
              equations absurdity
          in (i + 1, Inttab.update (i, th) heads) end
      | step _ _ = malformed "step"
    val (total, heads) = fold step steps (0, Inttab.empty)
  in not_intro [discharge [assumed] (release (the (Inttab.lookup heads (total - 1))))] end

fun prove thy (read as (definitions, terms)) fact (L [W claim, L unspecified, L clauses, evidence]) =
      let
        val tables = map (RL_Terms.get terms) unspecified
        val names = map word clauses
        val goal = right_side (RL_Definitions.equation definitions claim)
          |> fold (fn x => fn ct => Thm.rhs_of (beta (Thm.dest_arg ct) x)) tables
      in
        generalize tables
          (case evidence of
            L [W "model", L functions, L facts] => by_model read fact tables names functions facts goal
          | L [W "derivation", N count, L steps] =>
              by_derivation thy read fact tables names count steps goal
          | _ => malformed "evidence")
      end
  | prove _ _ _ _ = malformed "problem"

end
