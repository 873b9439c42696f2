section \<open>What a certificate's machine means, if its variables have other types\<close>

theory RL_TypedMachine
  imports RL_Machine
begin

text \<open>A reader must trust this theory if the statement imports it. It is \<open>RL_Machine\<close> with a set
  of values in place of each variable's kind. A store holds integers, or else data.\<close>

type_synonym 'v valuation = "int \<Rightarrow> 'v"
type_synonym 'v typed_state = "int \<times> 'v valuation"
type_synonym 'v typed_edge = "'v valuation \<Rightarrow> int \<Rightarrow> 'v valuation \<Rightarrow> bool"

datatype (plugins only:) (dead 'v) typed_machine = TypedMachine
  (count_of: int) (variables_of: "(int \<times> 'v set) list") (edges_of: "(int \<times> 'v typed_edge list) list")

definition well_typed :: "'v::zero typed_machine \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "well_typed M v \<longleftrightarrow> (\<forall>x. case map_of (variables_of M) x of Some S \<Rightarrow> v x \<in> S | None \<Rightarrow> v x = 0)"

definition is_state_of :: "'v::zero typed_machine \<Rightarrow> 'v typed_state \<Rightarrow> bool" where
  "is_state_of M s \<longleftrightarrow> 0 \<le> fst s \<and> fst s < count_of M \<and> well_typed M (snd s)"

definition states_of ::
  "'v::zero typed_machine \<Rightarrow> (int \<Rightarrow> 'v valuation \<Rightarrow> bool) \<Rightarrow> 'v typed_state \<Rightarrow> bool" where
  "states_of M P s \<longleftrightarrow> is_state_of M s \<and> P (fst s) (snd s)"

definition moves_of :: "'v::zero typed_machine \<Rightarrow> 'v typed_state \<Rightarrow> 'v typed_state \<Rightarrow> bool" where
  "moves_of M s t \<longleftrightarrow> is_state_of M s \<and> is_state_of M t \<and>
    (\<exists>es. map_of (edges_of M) (fst s) = Some es \<and> (\<exists>e \<in> set es. e (snd s) (fst t) (snd t)))"

end
