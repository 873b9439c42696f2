section \<open>What a certificate's claims mean\<close>

theory RL_Definitions
  imports Main
begin

text \<open>With \<open>RL_Machine\<close>, all of the library that a reader must trust. The definitions are
  those of V. Rusu and D. Nowak, (Co)inductive Proof Systems for Compositional Proofs in Reachability
  Logic, FROM 2019.\<close>

text \<open>A finite or infinite sequence of states, never empty.\<close>
codatatype (plugins only:) (dead 's) trace = Last (first: 's) | Then (first: 's) "'s trace"

text \<open>The predicate holds somewhere on the trace, or the trace is infinite.\<close>
coinductive leads_to :: "('s \<Rightarrow> bool) \<Rightarrow> 's trace \<Rightarrow> bool" for r where
  leads_now: "r (first tau) \<Longrightarrow> leads_to r tau"
| leads_later: "leads_to r tau \<Longrightarrow> leads_to r (Then s tau)"

text \<open>A state with no successor.\<close>
definition final :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's \<Rightarrow> bool" where
  "final step s \<longleftrightarrow> (\<forall>t. \<not> step s t)"

text \<open>A trace that follows the steps and ends, if it ends, in a final state.\<close>
coinductive path :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's trace \<Rightarrow> bool" for step where
  path_last: "final step s \<Longrightarrow> path step (Last s)"
| path_then: "step s (first tau) \<Longrightarrow> path step tau \<Longrightarrow> path step (Then s tau)"

text \<open>The formula \<open>l ~> r\<close> is valid: every path from \<open>l\<close> leads to \<open>r\<close>.\<close>
definition valid :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> bool" where
  "valid step l r \<longleftrightarrow> (\<forall>tau. path step tau \<longrightarrow> l (first tau) \<longrightarrow> leads_to r tau)"

text \<open>Zero or more steps.\<close>
inductive reaches :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> 's \<Rightarrow> 's \<Rightarrow> bool" for step where
  reaches_refl: "reaches step s s"
| reaches_step: "step s t \<Longrightarrow> reaches step t u \<Longrightarrow> reaches step s u"

text \<open>These are known by their full names only, since HOL has an \<open>eventually\<close> of its own.\<close>
context
begin

text \<open>Every state that can be reached from \<open>l\<close> satisfies \<open>P\<close>.\<close>
qualified definition always :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> bool" where
  "always step l P \<longleftrightarrow> (\<forall>s t. l s \<longrightarrow> reaches step s t \<longrightarrow> P t)"

text \<open>The predicate holds somewhere on the trace.\<close>
qualified inductive meets :: "('s \<Rightarrow> bool) \<Rightarrow> 's trace \<Rightarrow> bool" for r where
  meets_now: "r (first tau) \<Longrightarrow> meets r tau"
| meets_later: "meets r tau \<Longrightarrow> meets r (Then s tau)"

text \<open>Every path from \<open>l\<close>, finite or not, meets \<open>r\<close>.\<close>
qualified definition eventually :: "('s \<Rightarrow> 's \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> ('s \<Rightarrow> bool) \<Rightarrow> bool" where
  "eventually step l r \<longleftrightarrow> (\<forall>tau. path step tau \<longrightarrow> l (first tau) \<longrightarrow> meets r tau)"

end

end
