section \<open>Composing proofs\<close>

theory RL_Composition
  imports RL_Components
begin

theorem asymmetric_composition:
  assumes "mixed_derives step {} p q" and "mixed_derives step {(p, q)} l r"
  shows "mixed_derives step {} l r"
proof -
  have "valid step p q" by (rule mixed_sound[OF _ assms(1)]) simp
  then have "valid step l r" by (intro mixed_sound[OF _ assms(2)]) simp
  then show ?thesis by (rule mixed_complete)
qed

theorem symmetric_composition:
  assumes D2: "inductive_derives step (insert (TagF, l1, r1) H) TagF l2 r2"
    and D1: "inductive_derives step (insert (TagF, l2, r2) H) TagF l1 r1"
  shows "inductive_derives step H TagF l1 r1 \<and> inductive_derives step H TagF l2 r2"
proof
  have "inductive_derives step (insert (TagF, l2, r2) (insert (TagF, l1, r1) H)) TagF l1 r1"
    by (subst insert_commute) (rule InductiveClr[OF D1])
  then show "inductive_derives step H TagF l1 r1" by (rule InductiveCof[OF InductiveCut[OF D2]])
  then show "inductive_derives step H TagF l2 r2" using D2 by (rule InductiveCut)
qed

subsection \<open>Each formula proved on a component of its own\<close>

theorem component_composition:
  assumes "component sub1 step" and "component sub2 step"
    and "inductive_derives sub2 (insert (TagF, l1, r1) H) TagF l2 r2"
    and "inductive_derives sub1 (insert (TagF, l2, r2) H) TagF l1 r1"
  shows "inductive_derives step H TagF l1 r1 \<and> inductive_derives step H TagF l2 r2"
  using inductive_component[OF assms(2,3)] inductive_component[OF assms(1,4)]
  by (rule symmetric_composition)

theorem component_composition_all:
  assumes each: "\<And>l r. (l, r) \<in> set fs \<Longrightarrow>
      \<exists>sub. component sub step \<and> inductive_derives sub (assumed fs \<union> H) TagF l r"
    and "(l, r) \<in> set fs"
  shows "inductive_derives step H TagF l r"
  by (rule symmetric_composition_all[OF _ assms(2)]) (blast dest: each intro: inductive_component)

end
