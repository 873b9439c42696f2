section \<open>Side conditions of a machine, node by node and edge by edge\<close>

theory RL_Regions
  imports RL_Stores RL_Temporal
begin

text \<open>The rules that reduce \<open>covers\<close>, \<open>advances\<close> and \<open>component\<close> to arithmetic. A premise that
  quantifies over stores mentions one node or one edge only, which keeps replay linear.\<close>

subsection \<open>Edges\<close>

definition closed :: "'v::zero typed_machine \<Rightarrow> 'v typed_edge \<Rightarrow> bool" where
  "closed M e \<longleftrightarrow> (\<forall>v n w. well_typed M v \<longrightarrow> e v n w \<longrightarrow> is_state_of M (n, w))"

definition ready :: "'v typed_edge \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "ready e v \<longleftrightarrow> (\<exists>n w. e v n w)"

definition any_ready :: "'v typed_edge list \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "any_ready es v \<longleftrightarrow> (\<exists>e \<in> set es. ready e v)"

definition takes :: "'v typed_edge list \<Rightarrow> 'v typed_edge" where
  "takes es v n w \<longleftrightarrow> (\<exists>e \<in> set es. e v n w)"

definition among :: "'v typed_edge list \<Rightarrow> 'v typed_edge \<Rightarrow> bool" where
  "among es e \<longleftrightarrow> e \<in> set es"

definition sublist :: "'v typed_edge list \<Rightarrow> 'v typed_edge list \<Rightarrow> bool" where
  "sublist fs es \<longleftrightarrow> set fs \<subseteq> set es"

lemma closedI: "(\<And>v n w. well_typed M v \<Longrightarrow> e v n w \<Longrightarrow> is_state_of M (n, w)) \<Longrightarrow> closed M e"
  and readyI: "(\<And>n w. n = a \<Longrightarrow> w = u \<Longrightarrow> e v n w) \<Longrightarrow> ready e v"
  and ready_iff: "(\<And>n w. e v n w \<Longrightarrow> A) \<Longrightarrow> (A \<Longrightarrow> ready e v) \<Longrightarrow> ready e v = A"
  unfolding closed_def ready_def by blast+

lemma any_ready_none: "any_ready [] v = False"
  and any_ready_last: "ready e v = A \<Longrightarrow> any_ready [e] v = A"
  and any_ready_more: "ready e v = A \<Longrightarrow> any_ready es v = B \<Longrightarrow> any_ready (e # es) v = (A \<or> B)"
  by (simp_all add: any_ready_def)

lemma takes_ready: "takes es v n w \<Longrightarrow> any_ready es v"
proof -
  assume "takes es v n w"
  then obtain e where "e \<in> set es" and move: "e v n w" unfolding takes_def ..
  from move have "ready e v" unfolding ready_def by (intro exI)
  then show ?thesis using \<open>e \<in> set es\<close> unfolding any_ready_def ..
qed

lemma sublist_same: "sublist es es"
  and sublist_head: "sublist (e # fs) es \<Longrightarrow> among es e"
  and sublist_tail: "sublist (e # fs) es \<Longrightarrow> sublist fs es"
  and takesI: "among es e \<Longrightarrow> e v n w \<Longrightarrow> takes es v n w"
  by (auto simp: sublist_def among_def takes_def)

lemma all_edges_none: "list_all P ([] :: 'v typed_edge list)"
  and all_edges_more: "P e \<Longrightarrow> list_all P es \<Longrightarrow> list_all P ((e :: 'v typed_edge) # es)"
  by simp_all

subsection \<open>Components\<close>

text \<open>The moves from one node along some edges. A component is the union of its slices.\<close>
definition slice ::
  "'v::zero typed_machine \<Rightarrow> int \<Rightarrow> 'v typed_edge list \<Rightarrow> 'v typed_state system" where
  "slice M n es s t \<longleftrightarrow> fst s = n \<and> is_state_of M s \<and> is_state_of M t \<and> takes es (snd s) (fst t) (snd t)"

definition mimics ::
  "'v::zero typed_machine \<Rightarrow> 'v typed_edge list \<Rightarrow> 'v typed_edge \<Rightarrow> bool" where
  "mimics M fs e \<longleftrightarrow> (\<forall>v n w. well_typed M v \<longrightarrow> any_ready fs v \<longrightarrow> e v n w \<longrightarrow> takes fs v n w)"

lemma mimicsI:
    "(\<And>v n w. well_typed M v \<Longrightarrow> any_ready fs v \<Longrightarrow> e v n w \<Longrightarrow> takes fs v n w) \<Longrightarrow> mimics M fs e"
  and mimics_own: "among fs e \<Longrightarrow> mimics M fs e"
  by (simp_all add: mimics_def takesI)

lemma slice_component:
  assumes es: "map_of (edges_of M) n = Some es"
    and own: "list_all (among es) fs" and others: "list_all (mimics M fs) es"
  shows "component (slice M n fs) (moves_of M)"
  unfolding component_def
proof (intro conjI allI impI)
  fix s t assume "slice M n fs s t"
  with es own show "moves_of M s t"
    by (auto simp: slice_def moves_of_def takes_def among_def list_all_iff)
next
  fix s t u assume st: "slice M n fs s t" and su: "moves_of M s u"
  with es obtain e where "e \<in> set es" and e: "e (snd s) (fst u) (snd u)"
    by (auto simp: slice_def moves_of_def)
  with others have "mimics M fs e" by (simp add: list_all_iff)
  moreover from st have "well_typed M (snd s)" by (simp add: slice_def is_state_of_def)
  moreover from st have "any_ready fs (snd s)" by (auto simp: slice_def intro: takes_ready)
  ultimately have "takes fs (snd s) (fst u) (snd u)" using e by (simp add: mimics_def)
  with st su show "slice M n fs s u" by (simp add: slice_def moves_of_def)
qed

lemma slice_whole: "map_of (edges_of M) n = Some es \<Longrightarrow> component (slice M n es) (moves_of M)"
  by (erule slice_component) (simp_all add: list_all_iff among_def mimics_own)

lemma slice_empty: "component (slice M n []) (moves_of M)"
  by (simp add: component_def slice_def takes_def)

subsection \<open>Regions\<close>

definition row ::
  "'v::zero typed_machine \<Rightarrow> int \<Rightarrow> 'v valuation predicate \<Rightarrow> 'v typed_state predicate" where
  "row M n P s \<longleftrightarrow> is_state_of M s \<and> fst s = n \<and> P (snd s)"

definition joined ::
  "'v typed_state predicate \<Rightarrow> 'v typed_state predicate \<Rightarrow> 'v typed_state predicate" where
  "joined A B s \<longleftrightarrow> A s \<or> B s"

definition nowhere :: "'v typed_machine \<Rightarrow> 'v typed_state predicate" where
  "nowhere M s \<longleftrightarrow> False"

definition inside :: "'v typed_state predicate \<Rightarrow> 'v typed_state predicate \<Rightarrow> bool" where
  "inside A R \<longleftrightarrow> (\<forall>s. A s \<longrightarrow> R s)"

lemma inside_same: "inside R R"
  and inside_left: "inside (joined A B) R \<Longrightarrow> inside A R"
  and inside_right: "inside (joined A B) R \<Longrightarrow> inside B R"
  and inside_missing: "inside (row M n (\<lambda>_. False)) R"
  by (simp_all add: inside_def joined_def row_def)

definition either ::
  "'v valuation predicate \<Rightarrow> 'v valuation predicate \<Rightarrow> 'v valuation predicate" where
  "either P Q v \<equiv> P v \<or> Q v"

lemma either_unfold: "P v \<equiv> A \<Longrightarrow> Q v \<equiv> B \<Longrightarrow> either P Q v \<equiv> A \<or> B"
  by (rule eq_reflection) (simp add: either_def)

text \<open>At the node, \<open>Q\<close> puts a state into one of the regions.\<close>
definition lands ::
  "'v::zero typed_machine \<Rightarrow> int \<Rightarrow> 'v valuation predicate \<Rightarrow> 'v typed_state predicate list \<Rightarrow> bool" where
  "lands M n Q rs \<longleftrightarrow> (\<forall>v. is_state_of M (n, v) \<longrightarrow> Q v \<longrightarrow> any_of rs (n, v))"

lemma lands_none: "lands M n (\<lambda>_. False) []"
  and lands_last: "inside (row M n P) R \<Longrightarrow> lands M n P [R]"
  and lands_more: "inside (row M n P) R \<Longrightarrow> lands M n Q rs \<Longrightarrow> lands M n (either P Q) (R # rs)"
  by (auto simp: lands_def inside_def row_def either_def)

lemma covers_row: "lands M n Q rs \<Longrightarrow> (\<And>v. well_typed M v \<Longrightarrow> P v \<Longrightarrow> Q v) \<Longrightarrow> covers (row M n P) rs"
  and covers_joined: "covers A rs \<Longrightarrow> covers B rs \<Longrightarrow> covers (joined A B) rs"
  and covers_nowhere: "covers (nowhere M) rs"
  and covers_constant: "covers (row M n (\<lambda>_. C)) [\<lambda>_. C]"
  and covers_through: "covers A [B] \<Longrightarrow> covers B rs \<Longrightarrow> covers A rs"
  and coversI: "(\<And>n v. A (n, v) \<Longrightarrow> B (n, v)) \<Longrightarrow> covers A [B]"
  by (auto simp: covers_def lands_def row_def is_state_of_def joined_def nowhere_def)

definition sends ::
  "'v::zero typed_machine \<Rightarrow> 'v valuation predicate \<Rightarrow> 'v typed_state predicate list \<Rightarrow> 'v typed_edge \<Rightarrow> bool" where
  "sends M P rs e \<longleftrightarrow> (\<forall>v n w. well_typed M v \<longrightarrow> P v \<longrightarrow> e v n w \<longrightarrow> is_state_of M (n, w) \<longrightarrow> any_of rs (n, w))"

lemma sendsI:
  "lands M a Q rs \<Longrightarrow> (\<And>v n w. well_typed M v \<Longrightarrow> P v \<Longrightarrow> e v n w \<Longrightarrow> n = a \<and> Q w) \<Longrightarrow> sends M P rs e"
  unfolding sends_def lands_def by blast

lemma advances_row:
  assumes "component (slice M n es) (moves_of M)" and closed: "list_all (closed M) es"
    and sends: "list_all (sends M P rs) es" and ready: "\<And>v. well_typed M v \<Longrightarrow> P v \<Longrightarrow> any_ready es v"
  shows "advances (moves_of M) (row M n P) rs"
  using assms(1)
proof (rule advances_component)
  have "\<not> final (slice M n es) s \<and> (\<forall>t. slice M n es s t \<longrightarrow> any_of rs t)" if s: "row M n P s" for s
  proof (intro conjI allI impI)
    from s have v: "well_typed M (snd s)" "P (snd s)" by (simp_all add: row_def is_state_of_def)
    from ready[OF v] obtain e where e: "e \<in> set es" and "ready e (snd s)"
      unfolding any_ready_def ..
    from this(2) obtain m w where move: "e (snd s) m w" unfolding ready_def by (elim exE)
    from e closed have "closed M e" by (simp add: list_all_iff)
    with v move have "is_state_of M (m, w)" by (simp add: closed_def)
    moreover have "takes es (snd s) m w"
      unfolding takes_def by (rule bexI[of _ e]) (fact move, fact e)
    ultimately have "slice M n es s (m, w)" using s by (simp add: slice_def row_def)
    then show "\<not> final (slice M n es) s" unfolding final_def by blast
    fix t assume "slice M n es s t"
    then have "takes es (snd s) (fst t) (snd t)" and t: "is_state_of M (fst t, snd t)"
      by (simp_all add: slice_def)
    from this(1) obtain f where "f \<in> set es" and f: "f (snd s) (fst t) (snd t)"
      unfolding takes_def ..
    with sends have "sends M P rs f" by (simp add: list_all_iff)
    with v f t have "any_of rs (fst t, snd t)" unfolding sends_def by blast
    then show "any_of rs t" by simp
  qed
  then show "advances (slice M n es) (row M n P) rs" unfolding advances_def by blast
qed

lemma advances_joined: "advances step A rs \<Longrightarrow> advances step B rs \<Longrightarrow> advances step (joined A B) rs"
  and advances_nowhere: "advances (moves_of M) (nowhere M) rs"
  unfolding advances_def joined_def nowhere_def by blast+

lemma keeps_row:
  assumes "map_of (edges_of M) n = Some es" and sends: "list_all (sends M P rs) es"
  shows "keeps (moves_of M) (row M n P) rs"
  unfolding keeps_def
proof (intro allI impI)
  fix s t assume s: "row M n P s" and "moves_of M s t"
  with assms(1) obtain e where "e \<in> set es" and e: "e (snd s) (fst t) (snd t)"
    and t: "is_state_of M (fst t, snd t)" by (auto simp: row_def moves_of_def)
  with sends have "sends M P rs e" by (simp add: list_all_iff)
  moreover from s have "well_typed M (snd s)" "P (snd s)" by (simp_all add: row_def is_state_of_def)
  ultimately have "any_of rs (fst t, snd t)" using e t unfolding sends_def by blast
  then show "any_of rs t" by simp
qed

lemma keeps_joined: "keeps step A rs \<Longrightarrow> keeps step B rs \<Longrightarrow> keeps step (joined A B) rs"
  and keeps_nowhere: "keeps (moves_of M) (nowhere M) rs"
  unfolding keeps_def joined_def nowhere_def by blast+

subsection \<open>Regions that a measure has fallen into\<close>

lemma descends_row:
  "(\<And>v. P v \<Longrightarrow> is_state_of M (n, v) \<Longrightarrow> evt_proof (moves_of M) ((=) (n, v)) r)
    \<Longrightarrow> evt_proof (moves_of M) (row M n P) r"
  by (rule eventually_pointwise) (auto simp: row_def)

lemma descends_state:
  "evt_proof step X r \<Longrightarrow> inside (row M n P) X \<Longrightarrow> is_state_of M (n, v) \<Longrightarrow> P v
    \<Longrightarrow> evt_proof step ((=) (n, v)) r"
  by (erule evt_str [rotated]) (auto simp: covers_def inside_def row_def)

lemma descends_joined: "evt_proof step A r \<Longrightarrow> evt_proof step B r \<Longrightarrow> evt_proof step (joined A B) r"
  and descends_nowhere: "evt_proof (moves_of M) (nowhere M) r"
  by (simp_all add: RL_Definitions.eventually_def joined_def nowhere_def)

subsection \<open>Regions as formulas\<close>

definition implies_at ::
  "'v::zero typed_machine \<Rightarrow> 'v typed_state predicate \<Rightarrow> int \<Rightarrow> 'v valuation \<Rightarrow> bool \<Rightarrow> bool" where
  "implies_at M R n v C \<longleftrightarrow> (R (n, v) \<longrightarrow> is_state_of M (n, v) \<and> C)"

lemma row_enter: "inside (row M k P) R \<Longrightarrow> is_state_of M (n, v) \<Longrightarrow> P v \<equiv> A \<Longrightarrow> n = k \<and> A \<longrightarrow> R (n, v)"
  and implies_at_row: "P v \<equiv> A \<Longrightarrow> n = k \<and> A \<longrightarrow> C \<Longrightarrow> implies_at M (row M k P) n v C"
  and implies_at_joined:
    "implies_at M R n v C \<Longrightarrow> implies_at M S n v C \<Longrightarrow> implies_at M (joined R S) n v C"
  and implies_at_nowhere: "implies_at M (nowhere M) n v False"
  and implies_atD: "implies_at M R n v C \<Longrightarrow> R (n, v) \<Longrightarrow> is_state_of M (n, v) \<and> C"
  by (auto simp: inside_def row_def implies_at_def joined_def nowhere_def)

subsection \<open>Final states\<close>

lemma takes_moves:
  assumes "map_of (edges_of M) n = Some es" and "closed M e" and "among es e"
    and s: "is_state_of M (n, v)" and e: "e v m w"
  shows "moves_of M (n, v) (m, w)"
proof -
  from s have "well_typed M v" by (simp add: is_state_of_def)
  with e \<open>closed M e\<close> have "is_state_of M (m, w)" unfolding closed_def by blast
  with assms show ?thesis by (auto simp: moves_of_def among_def)
qed

lemma final_unready:
  assumes es: "map_of (edges_of M) n = Some es" and closed: "list_all (closed M) es"
    and s: "is_state_of M (n, v)"
  shows "final (moves_of M) (n, v) \<longleftrightarrow> \<not> any_ready es v"
proof -
  have "\<exists>t. moves_of M (n, v) t" if "any_ready es v"
  proof -
    from that obtain e where e: "e \<in> set es" and "ready e v" unfolding any_ready_def ..
    from this(2) obtain m w where "e v m w" unfolding ready_def by (elim exE)
    with e closed have "moves_of M (n, v) (m, w)"
      by (intro takes_moves [OF es _ _ s, of e]) (simp_all add: list_all_iff among_def)
    then show ?thesis ..
  qed
  moreover have "takes es v (fst t) (snd t)" if "moves_of M (n, v) t" for t
    using that es by (simp add: moves_of_def takes_def)
  ultimately show ?thesis unfolding final_def by (blast dest: takes_ready)
qed

text \<open>\<open>A\<close> says that the state is final, and at the node \<open>k\<close> or a later one.\<close>
definition final_from :: "'v::zero typed_machine \<Rightarrow> int \<Rightarrow> 'v valuation \<Rightarrow> int \<Rightarrow> bool \<Rightarrow> bool" where
  "final_from M n v k A \<longleftrightarrow> A = (k \<le> n \<and> final (moves_of M) (n, v))"

lemma final_last:
  assumes s: "is_state_of M (n, v)" and "map_of (edges_of M) k = Some es" and "list_all (closed M) es"
    and "any_ready es v = B" and "k + 1 = j" and "count_of M = j"
  shows "final_from M n v k (n = k \<and> \<not> B)"
  using final_unready [OF assms(2,3), of v] s assms(4-6)
  by (cases "n = k") (auto simp: final_from_def is_state_of_def)

lemma final_more:
  assumes s: "is_state_of M (n, v)" and "map_of (edges_of M) k = Some es" and "list_all (closed M) es"
    and "any_ready es v = B" and "k + 1 = j" and "final_from M n v j A"
  shows "final_from M n v k (n = k \<and> \<not> B \<or> A)"
  using final_unready [OF assms(2,3), of v] s assms(4-6)
  by (cases "n = k") (auto simp: final_from_def)

lemma final_first:
  "is_state_of M (n, v) \<Longrightarrow> final_from M n v 0 A \<Longrightarrow> C = A \<Longrightarrow> C = final (moves_of M) (n, v)"
  by (simp add: final_from_def is_state_of_def)

subsection \<open>Safety\<close>

lemma always_claim:
  "alw_proof step kept l (nowhere M) \<Longrightarrow> covers L [l] \<Longrightarrow> covers kept [P] \<Longrightarrow> RL_Definitions.always step L P"
  by (drule alw_sound, simp add: nowhere_def)
    (unfold RL_Definitions.always_def, blast dest: covers_entails [THEN predicate1D])

lemma always_avoids:
  assumes "alw_proof step kept l (nowhere M)" and "covers kept [states_of M P]"
    and "covers bad [states_of M Q]" and "\<And>n v. Q n v \<Longrightarrow> P n v \<Longrightarrow> False"
  shows "avoids step l bad"
proof -
  have "RL_Definitions.always step l (states_of M P)"
    by (rule always_claim [OF assms(1) _ assms(2)]) (simp add: covers_def)
  moreover have "\<not> bad t" if "states_of M P t" for t
    using that covers_entails [OF assms(3), THEN predicate1D, of t] assms(4)
    unfolding states_of_def by blast
  ultimately show ?thesis unfolding avoids_def RL_Definitions.always_def by blast
qed

lemma sink_final: "map_of (edges_of M) (fst s) = Some [] \<Longrightarrow> final (moves_of M) s"
  by (simp add: final_def moves_of_def)

lemma sink_avoided:
  assumes valid: "valid (moves_of M) l (states_of M (\<lambda>n v. n = d))"
    and d: "map_of (edges_of M) d = Some []" and e: "map_of (edges_of M) e = Some []" and "e \<noteq> d"
    and "l s" and "reaches (moves_of M) s t"
  shows "fst t \<noteq> e"
proof
  assume "fst t = e"
  with e have "final (moves_of M) t" by (simp add: sink_final)
  moreover from d have "\<forall>s. states_of M (\<lambda>n v. n = d) s \<longrightarrow> final (moves_of M) s"
    by (simp add: states_of_def sink_final)
  ultimately have "states_of M (\<lambda>n v. n = d) t"
    using holds_safe[OF valid _ \<open>l s\<close> \<open>reaches (moves_of M) s t\<close>] by blast
  with \<open>fst t = e\<close> \<open>e \<noteq> d\<close> show False by (simp add: states_of_def)
qed

end
