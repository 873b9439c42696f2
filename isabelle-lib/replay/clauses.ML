(* Checks a plan's clauses. A literal is the number of a formula, negative for its negation. *)

signature RL_CLAUSES =
sig
  type T
  val new: RL_Terms.T -> RL_Numbers.T -> T
  (* False, from the clauses and the theorem that each assumed formula's source stands for. *)
  val refute: T -> (cterm -> RL_Sexp.sexp -> thm) -> RL_Sexp.sexp list -> thm
end

structure RL_Clauses: RL_CLAUSES =
struct

open RL_Sexp RL_Rule RL_Logic

type T =
 {terms: RL_Terms.T, polynomials: RL_Polynomials.T, projections: thm Inttab.table option array}

fun new terms numbers : T =
  {terms = terms, polynomials = RL_Polynomials.new terms numbers,
   projections = Array.array (RL_Terms.size terms, NONE)}

(* The literals, and the way to False from the theorem that each is false. *)
type clause = int list * (thm list -> thm)

fun assume_false ({terms, ...}: T) lit =
  assume (if lit > 0 then negate (RL_Terms.term terms lit) else RL_Terms.term terms (~ lit))

(* A clause that is proved once, however often it is used. *)
fun lemma state lits prove : clause =
  let
    val falsities = map (assume_false state) lits
    val th = discharge falsities (prove (lits ~~ falsities))
  in (lits, Drule.implies_elim_list th) end


(* Tseitin clauses *)

val connectives = Symtab.make (map (apsnd infer)
 ([("true+", @{thm clause_true}), ("false-", Thm.trivial \<^cprop>\<open>False\<close>),
   ("not++", @{thm logic_contradiction}), ("not--", @{thm logic_contradiction})] @
  (["implies++", "implies+-", "implies--+"] ~~ @{thms clause_implies}) @
  (["iff--+", "iff-+-", "iff+++", "iff+--"] ~~ @{thms clause_iff}) @
  (["ite--+", "ite-++", "ite+--", "ite++-"] ~~ @{thms clause_if})))

(* That a conjunction implies an operand, or a negated disjunction a negated operand. *)
fun projection (state: T) split whole operands operand =
  cached (#projections state) (abs whole) (fn () =>
    let
      val assumed = assume_false state whole
      val parts = map (discharge [assumed]) (split (length operands) assumed)
    in fold Inttab.update (operands ~~ parts) Inttab.empty end)
  |> (fn table => Thm.implies_elim (the (Inttab.lookup table (abs operand))))

fun tseitin (state: T) lits =
  let
    val whole = hd lits
    fun signs () = implode (map (fn lit => if lit > 0 then "+" else "-") lits)
  in
    (case (RL_Terms.shape (#terms state) (abs whole), whole > 0) of
      (RL_Terms.Operation ("and", _), true) => (fn ths => contradiction [hd ths, conjoin (tl ths)])
    | (RL_Terms.Operation ("or", _), false) => (fn ths => contradiction [deny (tl ths), hd ths])
    | (RL_Terms.Operation ("and", operands), false) =>
        let val project = projection state conjuncts whole operands (nth lits 1)
        in fn ths => contradiction [nth ths 1, project (hd ths)] end
    | (RL_Terms.Operation ("or", operands), true) =>
        let val project = projection state denials whole operands (nth lits 1)
        in fn ths => contradiction [project (hd ths), nth ths 1] end
    | (RL_Terms.Operation (name, _), _) =>
        (case Symtab.lookup connectives (name ^ signs ()) of
          SOME conclude => conclude
        | NONE => error ("A clause is not one of the connective " ^ name))
    | _ => error "A clause is not about a connective")
  end


(* RUP steps: reverse unit propagation *)

fun rup state (premises: clause list) falsities =
  let
    fun run [] _ = error "Unit propagation ends with no conflict"
      | run ((lits, conclude) :: rest) known =
          (case find_first (not o Inttab.defined known) lits of
            NONE => conclude (map (the o Inttab.lookup known) lits)
          | SOME unit =>
              let
                val assumed = assume_false state unit
                fun falsity lit =
                  (case Inttab.lookup known lit of
                    SOME th => th
                  | NONE => if lit = unit then assumed else error "A clause has two open literals")
                val refuted = discharge [assumed] (conclude (map falsity lits))
                val th = if unit > 0 then by_contradiction [refuted] else not_intro [refuted]
              in run rest (Inttab.update (~ unit, th) known) end)
  in run premises (fold Inttab.update falsities Inttab.empty) end

val trichotomy = infer @{thm clause_trichotomy}

(* The same theorems under one hypothesis, their conjunction, and the way to discharge that. Every
   inference merges hypotheses, which is slow if they are many, large and alike. *)
fun bundle ths =
  if forall (fn th => null (Thm.hyps_of th)) ths then (ths, I)
  else
    let
      val all = Balanced_Tree.make (fn (a, b) => conjoin [a, b]) ths
      val assumed = assume (formula all)
    in
      (Balanced_Tree.dest halves (length ths) assumed, fn th =>
        Thm.implies_elim (discharge [assumed] th) all)
    end

fun refute (state: T) source entries =
  let
    fun assumption (i, L [W "a", N lit, from]) =
      SOME (i, source (RL_Terms.term (#terms state) (abs lit)) from)
      | assumption _ = NONE
    val (positions, ths) = split_list (map_filter assumption (map_index I entries))
    val (assumptions, release) = bundle ths |>> (Inttab.make o curry (op ~~) positions)
    val proved = Array.array (length entries, ([], hd): clause)
    fun clause i (L [W "a", N lit, _]) =
          let val th = the (Inttab.lookup assumptions i)
          in ([lit], fn ths => contradiction (if lit > 0 then ths @ [th] else th :: ths)) end
      | clause _ (L (W "c" :: lits)) = (map int lits, tseitin state (map int lits))
      | clause _ (L (W "t" :: lits)) = (map int lits, trichotomy)
      | clause _ (L [W "f", L lits, L weights]) =
          lemma state (map int lits) (fn falsities =>
            RL_Polynomials.farkas (#polynomials state) (map int weights ~~ falsities))
      | clause _ (L [W "p", L lits, L premises]) =
          lemma state (map int lits)
            (rup state (map (fn i => Array.sub (proved, int i)) premises))
      | clause _ _ = malformed "clause"
    val _ =
      fold_index (fn (i, entry) => fn () => Array.update (proved, i, clause i entry)) entries ()
  in
    (case Array.sub (proved, length entries - 1) of
      ([], conclude) => release (exactly \<^cterm>\<open>False\<close> (conclude []))
    | _ => error "The last clause is not empty")
  end

end
