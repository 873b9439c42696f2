(* The table of a proof file's terms, numbered from 1. Each is built once from earlier ones, and
   is the very term that Isabelle reads where the statement theory spells it out. *)

signature RL_TERMS =
sig
  datatype shape = Literal of int | Operation of string * int list | Opaque
  type T
  val read: theory -> (string -> cterm) -> RL_Data.data list -> T
  val free: theory -> string -> typ -> cterm
  val size: T -> int
  val shape: T -> int -> shape
  val term: T -> int -> cterm
  val get: T -> RL_Data.data -> cterm
  (* The node and the store of the state at hand, and those after a move. *)
  val node: cterm
  val store: cterm
  val next_node: cterm
  val next_store: cterm
end

structure RL_Terms: RL_TERMS =
struct

open RL_Data

datatype shape = Literal of int | Operation of string * int list | Opaque
type T = (cterm * shape) vector

(* The underscore keeps these names apart from all that a statement theory can bind. *)
fun free thy name T = Thm.global_cterm_of thy (Free (name ^ "_", T))

val node = free \<^theory> "node" HOLogic.intT
val store = free \<^theory> "store" \<^typ>\<open>store\<close>
val next_node = free \<^theory> "next_node" HOLogic.intT
val next_store = free \<^theory> "next_store" \<^typ>\<open>store\<close>

fun plain operator operands = Drule.list_comb (operator, operands)
fun nested operator = foldr1 (fn (a, b) => plain operator [a, b])
fun is_bool ct = Thm.typ_of_cterm ct = HOLogic.boolT

fun power operands =
  plain \<^cterm>\<open>power :: int \<Rightarrow> nat \<Rightarrow> int\<close> (nth_map 1 (Thm.apply \<^cterm>\<open>nat\<close>) operands)

fun conditional operands =
  if is_bool (List.last operands) then plain \<^cterm>\<open>If :: bool \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> bool\<close> operands
  else plain \<^cterm>\<open>If :: bool \<Rightarrow> int \<Rightarrow> int \<Rightarrow> int\<close> operands

fun quantifier (over_int, over_bool) operands =
  operands |> foldr1 (fn (x, body) =>
    Thm.apply (if is_bool x then over_bool else over_int) (Thm.lambda_name ("bound", x) body))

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
  ("ite", conditional),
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
  ("forall", quantifier (\<^cterm>\<open>All :: (int \<Rightarrow> bool) \<Rightarrow> bool\<close>, \<^cterm>\<open>All :: (bool \<Rightarrow> bool) \<Rightarrow> bool\<close>)),
  ("exists", quantifier (\<^cterm>\<open>Ex :: (int \<Rightarrow> bool) \<Rightarrow> bool\<close>, \<^cterm>\<open>Ex :: (bool \<Rightarrow> bool) \<Rightarrow> bool\<close>))]

fun read thy constant entries =
  let
    val table = Array.array (length entries + 1, (node, Opaque))
    fun earlier i = fst (Array.sub (table, int i))
    fun unknown i T = (free thy ("x" ^ string_of_int i) T, Opaque)
    fun variable k = Thm.apply store (RL_Numbers.term k)
    fun entry _ (N n) = (RL_Numbers.term n, Literal n)
      | entry _ (W "node") = (node, Opaque)
      | entry i (W "int") = unknown i HOLogic.intT
      | entry i (W "bool") = unknown i HOLogic.boolT
      | entry _ (L [W "int", N k]) = (variable k, Opaque)
      | entry _ (L [W "bool", N k]) = (Thm.apply \<^cterm>\<open>truth\<close> (variable k), Opaque)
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
