section \<open>What a certificate's machine means\<close>

theory RL_Machine
  imports RL_Definitions
begin

text \<open>With \<open>RL_Definitions\<close>, all of the library that a reader must trust. Nodes and variables are
  numbered from 0, and a store gives each variable its value.\<close>

type_synonym store = "int \<Rightarrow> int"
type_synonym state = "int \<times> store"

text \<open>An edge relates the store before a move to the node and the store after it.\<close>
type_synonym edge = "store \<Rightarrow> int \<Rightarrow> store \<Rightarrow> bool"

datatype kind = Integer | Natural | Boolean

text \<open>The number of nodes, the kind of each variable, and the edges that leave each node.\<close>
datatype machine =
  Machine (node_count: int) (variables: "(int \<times> kind) list") (edges: "(int \<times> edge list) list")

text \<open>A Boolean is stored as 0 or 1 by \<open>of_bool\<close>, and read back by \<open>truth\<close>.\<close>
definition truth :: "int \<Rightarrow> bool" where
  "truth a \<longleftrightarrow> a = 1"

text \<open>A number that is no variable holds 0, so that each valuation has exactly one store.\<close>
fun fits :: "kind option \<Rightarrow> int \<Rightarrow> bool" where
  "fits (Some Integer) a \<longleftrightarrow> True"
| "fits (Some Natural) a \<longleftrightarrow> 0 \<le> a"
| "fits (Some Boolean) a \<longleftrightarrow> a = 0 \<or> a = 1"
| "fits None a \<longleftrightarrow> a = 0"

definition typed :: "machine \<Rightarrow> store \<Rightarrow> bool" where
  "typed M v \<longleftrightarrow> (\<forall>x. fits (map_of (variables M) x) (v x))"

definition is_state :: "machine \<Rightarrow> state \<Rightarrow> bool" where
  "is_state M s \<longleftrightarrow> 0 \<le> fst s \<and> fst s < node_count M \<and> typed M (snd s)"

text \<open>The states whose node and store satisfy a predicate.\<close>
definition states :: "machine \<Rightarrow> (int \<Rightarrow> store \<Rightarrow> bool) \<Rightarrow> state \<Rightarrow> bool" where
  "states M P s \<longleftrightarrow> is_state M s \<and> P (fst s) (snd s)"

text \<open>A move from state to state along an edge that leaves the first one's node.\<close>
definition moves :: "machine \<Rightarrow> state \<Rightarrow> state \<Rightarrow> bool" where
  "moves M s t \<longleftrightarrow> is_state M s \<and> is_state M t \<and>
    (\<exists>es. map_of (edges M) (fst s) = Some es \<and> (\<exists>e \<in> set es. e (snd s) (fst t) (snd t)))"

end
