section \<open>Runs that refute a claim\<close>

theory RL_Runs
  imports RL_Regions
begin

text \<open>The claim fails from each state of \<open>Z\<close>, so none is in \<open>L\<close>. A state outside \<open>R\<close> from which a
  move leads into \<open>Z\<close> is in \<open>Z\<close> too.\<close>
definition doomed :: "'v::zero typed_machine \<Rightarrow> (int \<Rightarrow> 'v valuation \<Rightarrow> bool)
    \<Rightarrow> (int \<Rightarrow> 'v valuation \<Rightarrow> bool) \<Rightarrow> 'v typed_state predicate \<Rightarrow> bool" where
  "doomed M L R Z \<longleftrightarrow>
    (\<forall>s. states_of M L s \<longrightarrow> \<not> Z s) \<and> (\<forall>s t. \<not> states_of M R s \<longrightarrow> moves_of M s t \<longrightarrow> Z t \<longrightarrow> Z s)"

definition trapped :: "'s system \<Rightarrow> 's predicate \<Rightarrow> 's predicate" where
  "trapped step r s \<longleftrightarrow> (\<exists>T. trap step r T \<and> T s)"

lemma trapped_earlier:
  assumes "\<not> r s" and "step s t" and "trapped step r t"
  shows "trapped step r s"
proof -
  from assms(3) obtain T where "trap step r T" and "T t" unfolding trapped_def by blast
  with assms(1,2) have "trap step r (\<lambda>u. u = s \<or> T u)" unfolding trap_def by blast
  then show ?thesis unfolding trapped_def by (intro exI [of _ "\<lambda>u. u = s \<or> T u"]) simp
qed

lemma doomed_valid:
  "valid (moves_of M) (states_of M L) (states_of M R) \<Longrightarrow> doomed M L R (escapes (moves_of M) (states_of M R))"
  unfolding doomed_def valid_iff_no_escape by (blast intro: escapes_step)

lemma doomed_always:
  "RL_Definitions.always (moves_of M) (states_of M L) (states_of M P)
    \<Longrightarrow> doomed M L (\<lambda>_ _. False) (leaves (moves_of M) (states_of M P) (nowhere M))"
  unfolding doomed_def
proof (intro conjI allI impI notI)
  show "moves_of M s t \<Longrightarrow> leaves (moves_of M) kept (nowhere M) t \<Longrightarrow> leaves (moves_of M) kept (nowhere M) s"
    for kept s t by (rule leaves_later) (simp_all add: nowhere_def)
qed (rule notE [OF leaves_not_always], assumption+)

lemma doomed_eventually:
  assumes "evt_proof (moves_of M) (states_of M L) (states_of M R)"
  shows "doomed M L R (trapped (moves_of M) (states_of M R))"
  unfolding doomed_def
proof (intro conjI allI impI notI)
  fix s assume "states_of M L s" and "trapped (moves_of M) (states_of M R) s"
  with assms show False unfolding trapped_def by (blast dest: trap_not_eventually [where l = "states_of M L"])
qed (rule trapped_earlier)

subsection \<open>Along the run\<close>

definition can_enter :: "'v typed_edge \<Rightarrow> 'v valuation \<Rightarrow> int \<Rightarrow> 'v valuation predicate \<Rightarrow> bool" where
  "can_enter e v m Q \<longleftrightarrow> (\<exists>w. e v m w \<and> Q w)"

lemma can_enterI: "(\<And>w. w = u \<Longrightarrow> e v m w \<and> Q w) \<Longrightarrow> can_enter e v m Q"
  unfolding can_enter_def by blast

definition moves_into :: "'v::zero typed_machine \<Rightarrow> 'v typed_state predicate \<Rightarrow> int \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "moves_into M Z n v \<longleftrightarrow> (is_state_of M (n, v) \<longrightarrow> (\<exists>t. moves_of M (n, v) t \<and> Z t))"

lemma moves_intoI:
  assumes "map_of (edges_of M) n = Some es" and "closed M e" and "among es e"
    and "can_enter e v m Q" and "inside (row M m Q) Z"
  shows "moves_into M Z n v"
  unfolding moves_into_def
proof
  assume s: "is_state_of M (n, v)"
  from assms(4) obtain w where e: "e v m w" and "Q w" unfolding can_enter_def by blast
  have move: "moves_of M (n, v) (m, w)" using assms(1-3) s e by (rule takes_moves)
  with \<open>Q w\<close> assms(5) have "Z (m, w)" by (simp add: inside_def row_def moves_of_def)
  with move show "\<exists>t. moves_of M (n, v) t \<and> Z t" by blast
qed

lemma insideI: "(\<And>v. is_state_of M (n, v) \<Longrightarrow> P v \<Longrightarrow> Z (n, v)) \<Longrightarrow> inside (row M n P) Z"
  by (auto simp: inside_def row_def)

lemma run_move:
  assumes "doomed M L R Z" and "\<And>v. P v \<Longrightarrow> \<not> R n v" and "\<And>v. P v \<Longrightarrow> moves_into M Z n v"
  shows "inside (row M n P) Z"
proof (rule insideI)
  fix v assume "is_state_of M (n, v)" and "P v"
  with assms(2,3) obtain t where "\<not> states_of M R (n, v)" "moves_of M (n, v) t" "Z t"
    unfolding moves_into_def states_of_def by fastforce
  with assms(1) show "Z (n, v)" unfolding doomed_def by blast
qed

lemma run_refutes:
  assumes "doomed M L R Z" and "inside (row M n P) Z"
    and "is_node M n" and "well_typed M u" and "\<And>w. w = u \<Longrightarrow> P w" and "\<And>v. P v \<Longrightarrow> L n v"
  shows False
proof -
  from assms(2-6) have "states_of M L (n, u)" and "Z (n, u)"
    by (simp_all add: inside_def row_def states_of_def is_state_of_def is_node_def)
  with assms(1) show False unfolding doomed_def by blast
qed

subsection \<open>At its end\<close>

lemma run_stuck:
  assumes "map_of (edges_of M) n = Some es" and "list_all (closed M) es"
    and "\<And>v. P v \<Longrightarrow> \<not> R n v" and "\<And>v. P v \<Longrightarrow> \<not> any_ready es v"
  shows "inside (row M n P) (escapes (moves_of M) (states_of M R))"
  by (intro insideI escapes_final) (simp_all add: assms(3,4) states_of_def final_unready [OF assms(1,2)])

lemma run_violates:
  "(\<And>v. P v \<Longrightarrow> \<not> R n v) \<Longrightarrow> inside (row M n P) (leaves (moves_of M) (states_of M R) (nowhere M))"
  by (intro insideI leaves_now) (simp_all add: states_of_def nowhere_def)

text \<open>Each state of \<open>A\<close> is outside \<open>R\<close>, and has a move into \<open>T\<close>.\<close>
definition returns :: "'v::zero typed_machine \<Rightarrow> (int \<Rightarrow> 'v valuation \<Rightarrow> bool)
    \<Rightarrow> 'v typed_state predicate \<Rightarrow> 'v typed_state predicate \<Rightarrow> bool" where
  "returns M R T A \<longleftrightarrow> (\<forall>s. A s \<longrightarrow> \<not> states_of M R s \<and> (\<exists>t. moves_of M s t \<and> T t))"

lemma returns_row:
  assumes "\<And>v. well_typed M v \<Longrightarrow> P v \<Longrightarrow> \<not> R n v" and "\<And>v. well_typed M v \<Longrightarrow> P v \<Longrightarrow> moves_into M T n v"
  shows "returns M R T (row M n P)"
  using assms by (auto simp: returns_def row_def states_of_def moves_into_def is_state_of_def)

lemma returns_joined: "returns M R T A \<Longrightarrow> returns M R T B \<Longrightarrow> returns M R T (joined A B)"
  unfolding returns_def joined_def by blast

lemma run_trapped:
  assumes "returns M R T T" and "inside (row M n Q) T" and "\<And>v. P v \<Longrightarrow> Q v"
  shows "inside (row M n P) (trapped (moves_of M) (states_of M R))"
proof (rule insideI)
  fix v assume "is_state_of M (n, v)" and "P v"
  with assms(2,3) have "T (n, v)" by (simp add: inside_def row_def)
  with assms(1) show "trapped (moves_of M) (states_of M R) (n, v)"
    unfolding trapped_def trap_def returns_def by blast
qed

end
