(* The table of a proof file's terms, numbered from 1. Each is built once from earlier ones, and
   is the very term that Isabelle reads where the statement theory spells it out. *)

signature RL_TERMS =
sig
  datatype shape = Literal of int | Operation of string * int list | Opaque
  type T
  (* Reads the terms, given the function of each name and the type that a store holds. *)
  val read: theory -> (string -> cterm) -> typ -> RL_Sexp.sexp list -> T
  val sort: RL_Sexp.sexp -> typ
  val free: theory -> string -> typ -> cterm
  val size: T -> int
  val shape: T -> int -> shape
  val term: T -> int -> cterm
  val get: T -> RL_Sexp.sexp -> cterm
  (* The node and the store of the state at hand, and those after a move. *)
  val node: cterm
  val store: typ -> cterm
  val next_node: cterm
  val next_store: typ -> cterm
end

structure RL_Terms: RL_TERMS =
struct

open RL_Sexp

datatype shape = Literal of int | Operation of string * int list | Opaque
type T = (cterm * shape) vector

(* The underscore keeps these names apart from all that a statement theory can bind. *)
fun free thy name T = Thm.global_cterm_of thy (Free (name ^ "_", T))

val node = free \<^theory> "node" HOLogic.intT
fun store T = free \<^theory> "store" (HOLogic.intT --> T)
val next_node = free \<^theory> "next_node" HOLogic.intT
fun next_store T = free \<^theory> "next_store" (HOLogic.intT --> T)

fun sort (W "int") = HOLogic.intT
  | sort (W "bool") = HOLogic.boolT
  | sort (W "data") = \<^typ>\<open>data\<close>
  | sort _ = malformed "sort"

fun plain operator operands = Drule.list_comb (operator, operands)
fun nested operator = foldr1 (fn (a, b) => plain operator [a, b])
val polymorphic = RL_Rule.operator \<^theory>

fun power operands =
  plain \<^cterm>\<open>power :: int \<Rightarrow> nat \<Rightarrow> int\<close> (nth_map 1 (Thm.apply \<^cterm>\<open>nat\<close>) operands)

fun quantifier name = foldr1 (fn (x, body) => polymorphic name [Thm.lambda_name ("bound", x) body])

val equal = plain \<^cterm>\<open>(=) :: int \<Rightarrow> int \<Rightarrow> bool\<close>

val operations = Symtab.make
 [("neg", plain \<^cterm>\<open>uminus :: int \<Rightarrow> int\<close>),
  ("abs", plain \<^cterm>\<open>abs :: int \<Rightarrow> int\<close>),
  ("add", plain \<^cterm>\<open>(+) :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("sub", plain \<^cterm>\<open>(-) :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("mul", plain \<^cterm>\<open>times :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("div", plain \<^cterm>\<open>(div) :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("mod", plain \<^cterm>\<open>(mod) :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("gcd", plain \<^cterm>\<open>gcd :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("min", plain \<^cterm>\<open>min :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("max", plain \<^cterm>\<open>max :: int \<Rightarrow> int \<Rightarrow> int\<close>),
  ("pow", power),
  ("ite", polymorphic \<^const_name>\<open>If\<close>),
  ("same", polymorphic \<^const_name>\<open>HOL.eq\<close>),
  ("eq", equal),
  ("ne", RL_Logic.negate o equal),
  ("lt", plain \<^cterm>\<open>(<) :: int \<Rightarrow> int \<Rightarrow> bool\<close>),
  ("le", plain \<^cterm>\<open>(\<le>) :: int \<Rightarrow> int \<Rightarrow> bool\<close>),
  ("true", plain \<^cterm>\<open>True\<close>),
  ("false", plain \<^cterm>\<open>False\<close>),
  ("not", plain \<^cterm>\<open>Not\<close>),
  ("and", nested \<^cterm>\<open>(\<and>)\<close>),
  ("or", nested \<^cterm>\<open>(\<or>)\<close>),
  ("implies", plain \<^cterm>\<open>(\<longrightarrow>)\<close>),
  ("iff", plain \<^cterm>\<open>(=) :: bool \<Rightarrow> bool \<Rightarrow> bool\<close>),
  ("forall", quantifier \<^const_name>\<open>All\<close>),
  ("exists", quantifier \<^const_name>\<open>Ex\<close>)]

(* What a store holds, as a value of that type. *)
fun unpack T held =
  if T = Thm.typ_of_cterm held then held
  else if T = HOLogic.boolT then Thm.apply \<^cterm>\<open>truth\<close> (unpack HOLogic.intT held)
  else Thm.apply \<^cterm>\<open>number\<close> held

fun read thy constant held entries =
  let
    val store = store held
    val table = Array.array (length entries + 1, (node, Opaque))
    fun earlier i = fst (Array.sub (table, int i))
    fun entry _ (N n) = (RL_Numbers.term n, Literal n)
      | entry _ (W "node") = (node, Opaque)
      | entry i (T as W _) = (free thy ("x" ^ string_of_int i) (sort T), Opaque)
      | entry _ (L [W "variable", T, N k]) =
          (unpack (sort T) (Thm.apply store (RL_Numbers.term k)), Opaque)
      | entry _ (L (W "apply" :: W name :: args)) =
          (RL_Rule.operator thy name (map earlier args), Opaque)
      | entry _ (L (W "call" :: W name :: args)) =
          (plain (constant name) (map earlier args), Opaque)
      | entry _ (L (W name :: args)) =
          (case Symtab.lookup operations name of
            SOME build => (build (map earlier args), Operation (name, map int args))
          | NONE => malformed "operator")
      | entry _ _ = malformed "term"
    val _ =
      fold_index (fn (i, e) => fn () => Array.update (table, i + 1, entry (i + 1) e)) entries ()
  in Array.vector table end

val size = Vector.length
fun term (table: T) i = fst (Vector.sub (table, i))
fun shape (table: T) i = snd (Vector.sub (table, i))
fun get table = term table o int

end
