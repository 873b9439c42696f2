section \<open>What a certificate's processes mean\<close>

theory RL_Processes
  imports RL_TypedMachine RL_Data
begin

text \<open>A reader must trust this theory if the statement imports it. Processes take turns: they make a
  machine with the one node 0, whose edges are all of theirs.\<close>

definition interleaving :: "(int \<times> 'v set) list \<Rightarrow> 'v typed_edge list \<Rightarrow> 'v typed_machine" where
  "interleaving xs es = TypedMachine 1 xs [(0, es)]"

text \<open>An edge of a process has a source and a target, and relates a store to the next.\<close>
type_synonym 'v own_edge = "int \<times> int \<times> ('v valuation \<Rightarrow> 'v valuation \<Rightarrow> bool)"

text \<open>If a process exists and is at the source of its edge, it may act and go to the target. Its node
  is in the variable \<open>x\<close>, from which \<open>get\<close> reads it and into which \<open>put\<close> writes it.\<close>
fun turn :: "bool \<Rightarrow> int \<Rightarrow> ('v \<Rightarrow> int) \<Rightarrow> ('v \<Rightarrow> int \<Rightarrow> 'v) \<Rightarrow> 'v own_edge \<Rightarrow> 'v typed_edge" where
  "turn present x get put (source, target, acts) v n w \<longleftrightarrow>
    present \<and> get (v x) = source \<and> (\<exists>u. acts v u \<and> n = 0 \<and> w = u(x := put (v x) target))"

definition single :: "int \<Rightarrow> int own_edge list \<Rightarrow> int typed_edge list" where
  "single x = map (turn True x (\<lambda>a. a) (\<lambda>_ k. k))"

definition single_in_data :: "int \<Rightarrow> data own_edge list \<Rightarrow> data typed_edge list" where
  "single_in_data x = map (turn True x number (\<lambda>_. Number))"

text \<open>Any member of a family may move. It keeps its node in a map, at its index.\<close>
abbreviation (input) member_turn :: "bool \<Rightarrow> int \<Rightarrow> int \<Rightarrow> data own_edge \<Rightarrow> data typed_edge" where
  "member_turn present x i \<equiv> turn present x (\<lambda>a. number (part a i)) (\<lambda>a k. update a i (Number k))"

definition family ::
  "int \<Rightarrow> (int \<Rightarrow> bool) \<Rightarrow> (int \<Rightarrow> data own_edge) list \<Rightarrow> data typed_edge list" where
  "family x members = map (\<lambda>e v n w. \<exists>i. member_turn (members i) x i (e i) v n w)"

text \<open>The same with a Boolean index.\<close>
definition couple :: "int \<Rightarrow> (bool \<Rightarrow> data own_edge) list \<Rightarrow> data typed_edge list" where
  "couple x = map (\<lambda>e v n w. \<exists>b. member_turn True x (if b then 1 else 0) (e b) v n w)"

end
