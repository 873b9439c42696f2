section \<open>Side conditions of a machine, node by node and edge by edge\<close>

theory RL_Regions
  imports RL_Machine RL_Rules
begin

text \<open>The rules that reduce \<open>covers\<close>, \<open>advances\<close> and \<open>component\<close> to arithmetic. A premise that
  quantifies over stores mentions one node or one edge only, which keeps replay linear.\<close>

subsection \<open>Reading the machine's tables\<close>

lemma machine_parts:
  assumes "M = Machine c xs es"
  shows "node_count M = c" and "variables M = xs" and "edges M = es"
  using assms by simp_all

lemma append_none: "ys \<equiv> zs \<Longrightarrow> [] @ ys \<equiv> zs"
  and append_more: "xs @ ys \<equiv> zs \<Longrightarrow> x \<equiv> y \<Longrightarrow> (x # xs) @ ys \<equiv> y # zs"
  by (rule eq_reflection, simp)+

definition agrees :: "(int \<times> 'a) list \<Rightarrow> int \<Rightarrow> (int \<times> 'a) list \<Rightarrow> bool" where
  "agrees xs k ys \<longleftrightarrow> (\<forall>j > k. map_of xs j = map_of ys j)"

lemma agrees_start: "xs = ys \<Longrightarrow> agrees xs (- 1) ys"
  and agrees_entry: "agrees xs k ((x, y) # ys) \<Longrightarrow> k < x \<Longrightarrow> map_of xs x = Some y"
  and agrees_rest: "agrees xs k ((x, y) # ys) \<Longrightarrow> k < x \<Longrightarrow> agrees xs x ys"
  by (simp_all add: agrees_def)

definition is_node :: "machine \<Rightarrow> int \<Rightarrow> bool" where
  "is_node M n \<longleftrightarrow> 0 \<le> n \<and> n < node_count M"

lemma is_nodeI: "node_count M = c \<Longrightarrow> 0 \<le> n \<Longrightarrow> n < c \<Longrightarrow> is_node M n"
  and is_stateI: "n = a \<Longrightarrow> is_node M a \<Longrightarrow> w = u \<Longrightarrow> typed M u \<Longrightarrow> is_state M (n, w)"
  and is_stateD: "is_state M (n, v) \<Longrightarrow> node_count M = c \<Longrightarrow> 0 \<le> n \<and> n < c \<and> typed M v"
  and statesI: "is_state M (n, v) \<Longrightarrow> P n v \<Longrightarrow> states M P (n, v)"
  and statesD: "states M P (n, v) \<Longrightarrow> is_state M (n, v) \<and> P n v"
  by (simp_all add: is_node_def is_state_def states_def)

subsection \<open>Stores\<close>

lemma typed_zero: "typed M (\<lambda>_. 0)"
proof -
  have "fits k 0" for k by (cases "(k, 0 :: int)" rule: fits.cases) simp_all
  then show ?thesis by (simp add: typed_def)
qed

lemma typed_integer: "typed M u \<Longrightarrow> map_of (variables M) x = Some Integer \<Longrightarrow> typed M (u(x := a))"
  and typed_natural:
    "typed M u \<Longrightarrow> map_of (variables M) x = Some Natural \<Longrightarrow> 0 \<le> a \<Longrightarrow> typed M (u(x := a))"
  and typed_boolean:
    "typed M u \<Longrightarrow> map_of (variables M) x = Some Boolean \<Longrightarrow> typed M (u(x := of_bool b))"
  by (simp_all add: typed_def)

lemma typed_fits: "typed M v \<Longrightarrow> map_of (variables M) x = k \<Longrightarrow> fits k (v x)"
  by (auto simp: typed_def)

lemma typed_bound: "typed M v \<Longrightarrow> map_of (variables M) x = Some Natural \<Longrightarrow> 0 \<le> v x"
  by (drule (1) typed_fits) simp

lemma typed_bit:
  "typed M v \<Longrightarrow> map_of (variables M) x = Some Boolean \<Longrightarrow> b = truth (v x) \<Longrightarrow> of_bool b = v x"
  by (drule (1) typed_fits) (auto simp: truth_def)

lemma same_bit: "a = b \<Longrightarrow> (of_bool a :: int) = of_bool b"
  by simp

lemma truth_of_bool: "a \<equiv> of_bool b \<Longrightarrow> truth a \<equiv> b"
  by (rule eq_reflection) (simp add: truth_def)

text \<open>Assignments are sorted by variable, so one pass finds each value and each gap.\<close>

definition below :: "int \<Rightarrow> store \<Rightarrow> store \<Rightarrow> bool" where
  "below k w u \<longleftrightarrow> (\<forall>j < k. w j = u j)"

definition above :: "int \<Rightarrow> store \<Rightarrow> store \<Rightarrow> bool" where
  "above k u v \<longleftrightarrow> (\<forall>j > k. u j = v j)"

lemma below_start: "w = u \<Longrightarrow> below k w u"
  and below_rest: "below k w (u(x := a)) \<Longrightarrow> x < k \<Longrightarrow> below x w u"
  and above_start: "above (- 1) v v"
  and above_next: "above k u v \<Longrightarrow> k < x \<Longrightarrow> above x (u(x := a)) v"
  by (simp_all add: below_def above_def)

lemma store_assigned: "below k w (u(x := a)) \<Longrightarrow> x < k \<Longrightarrow> w x \<equiv> a"
  and store_kept: "below k w u \<Longrightarrow> above j u v \<Longrightarrow> j < x \<Longrightarrow> x < k \<Longrightarrow> w x \<equiv> v x"
  by (rule eq_reflection, simp add: below_def above_def)+

definition alike :: "int \<Rightarrow> store \<Rightarrow> store \<Rightarrow> store \<Rightarrow> bool" where
  "alike k u w v \<longleftrightarrow> u = w \<and> above k u v"

lemma alike_start: "alike (- 1) v v v"
  and alike_both: "alike k u w v \<Longrightarrow> k < x \<Longrightarrow> a = b \<Longrightarrow> alike x (u(x := a)) (w(x := b)) v"
  and alike_left: "alike k u w v \<Longrightarrow> k < x \<Longrightarrow> a = v x \<Longrightarrow> alike x (u(x := a)) w v"
  and alike_right: "alike k u w v \<Longrightarrow> k < x \<Longrightarrow> a = v x \<Longrightarrow> alike x u (w(x := a)) v"
  and alike_end: "alike k u w v \<Longrightarrow> t = w \<Longrightarrow> t = u"
  by (auto simp: alike_def above_def fun_eq_iff)

subsection \<open>Edges\<close>

definition closed :: "machine \<Rightarrow> edge \<Rightarrow> bool" where
  "closed M e \<longleftrightarrow> (\<forall>v n w. typed M v \<longrightarrow> e v n w \<longrightarrow> is_state M (n, w))"

definition ready :: "edge \<Rightarrow> store \<Rightarrow> bool" where
  "ready e v \<longleftrightarrow> (\<exists>n w. e v n w)"

definition any_ready :: "edge list \<Rightarrow> store \<Rightarrow> bool" where
  "any_ready es v \<longleftrightarrow> (\<exists>e \<in> set es. ready e v)"

definition takes :: "edge list \<Rightarrow> edge" where
  "takes es v n w \<longleftrightarrow> (\<exists>e \<in> set es. e v n w)"

definition among :: "edge list \<Rightarrow> edge \<Rightarrow> bool" where
  "among es e \<longleftrightarrow> e \<in> set es"

definition sublist :: "edge list \<Rightarrow> edge list \<Rightarrow> bool" where
  "sublist fs es \<longleftrightarrow> set fs \<subseteq> set es"

lemma closedI: "(\<And>v n w. typed M v \<Longrightarrow> e v n w \<Longrightarrow> is_state M (n, w)) \<Longrightarrow> closed M e"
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

lemma all_edges_none: "list_all P ([] :: edge list)"
  and all_edges_more: "P e \<Longrightarrow> list_all P es \<Longrightarrow> list_all P ((e :: edge) # es)"
  by simp_all

subsection \<open>Components\<close>

text \<open>The moves from one node along some edges. A component is the union of its slices.\<close>
definition slice :: "machine \<Rightarrow> int \<Rightarrow> edge list \<Rightarrow> state system" where
  "slice M n es s t \<longleftrightarrow> fst s = n \<and> is_state M s \<and> is_state M t \<and> takes es (snd s) (fst t) (snd t)"

definition mimics :: "machine \<Rightarrow> edge list \<Rightarrow> edge \<Rightarrow> bool" where
  "mimics M fs e \<longleftrightarrow> (\<forall>v n w. typed M v \<longrightarrow> any_ready fs v \<longrightarrow> e v n w \<longrightarrow> takes fs v n w)"

lemma mimicsI:
    "(\<And>v n w. typed M v \<Longrightarrow> any_ready fs v \<Longrightarrow> e v n w \<Longrightarrow> takes fs v n w) \<Longrightarrow> mimics M fs e"
  and mimics_own: "among fs e \<Longrightarrow> mimics M fs e"
  by (simp_all add: mimics_def takesI)

lemma slice_component:
  assumes es: "map_of (edges M) n = Some es"
    and own: "list_all (among es) fs" and others: "list_all (mimics M fs) es"
  shows "component (slice M n fs) (moves M)"
  unfolding component_def
proof (intro conjI allI impI)
  fix s t assume "slice M n fs s t"
  with es own show "moves M s t"
    by (auto simp: slice_def moves_def takes_def among_def list_all_iff)
next
  fix s t u assume st: "slice M n fs s t" and su: "moves M s u"
  with es obtain e where "e \<in> set es" and e: "e (snd s) (fst u) (snd u)"
    by (auto simp: slice_def moves_def)
  with others have "mimics M fs e" by (simp add: list_all_iff)
  moreover from st have "typed M (snd s)" by (simp add: slice_def is_state_def)
  moreover from st have "any_ready fs (snd s)" by (auto simp: slice_def intro: takes_ready)
  ultimately have "takes fs (snd s) (fst u) (snd u)" using e by (simp add: mimics_def)
  with st su show "slice M n fs s u" by (simp add: slice_def moves_def)
qed

lemma slice_whole: "map_of (edges M) n = Some es \<Longrightarrow> component (slice M n es) (moves M)"
  by (erule slice_component) (simp_all add: list_all_iff among_def mimics_own)

lemma slice_empty: "component (slice M n []) (moves M)"
  by (simp add: component_def slice_def takes_def)

subsection \<open>Regions\<close>

definition row :: "machine \<Rightarrow> int \<Rightarrow> store predicate \<Rightarrow> state predicate" where
  "row M n P s \<longleftrightarrow> is_state M s \<and> fst s = n \<and> P (snd s)"

definition joined :: "state predicate \<Rightarrow> state predicate \<Rightarrow> state predicate" where
  "joined A B s \<longleftrightarrow> A s \<or> B s"

definition nowhere :: "state predicate" where
  "nowhere s \<longleftrightarrow> False"

definition part :: "state predicate \<Rightarrow> state predicate \<Rightarrow> bool" where
  "part A R \<longleftrightarrow> (\<forall>s. A s \<longrightarrow> R s)"

lemma part_same: "part R R"
  and part_left: "part (joined A B) R \<Longrightarrow> part A R"
  and part_right: "part (joined A B) R \<Longrightarrow> part B R"
  and part_missing: "part (row M n (\<lambda>_. False)) R"
  by (simp_all add: part_def joined_def row_def)

definition either :: "store predicate \<Rightarrow> store predicate \<Rightarrow> store predicate" where
  "either P Q v \<equiv> P v \<or> Q v"

lemma either_unfold: "P v \<equiv> A \<Longrightarrow> Q v \<equiv> B \<Longrightarrow> either P Q v \<equiv> A \<or> B"
  by (rule eq_reflection) (simp add: either_def)

text \<open>At the node, \<open>Q\<close> puts a state into one of the regions.\<close>
definition lands :: "machine \<Rightarrow> int \<Rightarrow> store predicate \<Rightarrow> state predicate list \<Rightarrow> bool" where
  "lands M n Q rs \<longleftrightarrow> (\<forall>v. is_state M (n, v) \<longrightarrow> Q v \<longrightarrow> any_of rs (n, v))"

lemma lands_none: "lands M n (\<lambda>_. False) []"
  and lands_last: "part (row M n P) R \<Longrightarrow> lands M n P [R]"
  and lands_more: "part (row M n P) R \<Longrightarrow> lands M n Q rs \<Longrightarrow> lands M n (either P Q) (R # rs)"
  by (auto simp: lands_def part_def row_def either_def)

lemma covers_row: "lands M n Q rs \<Longrightarrow> (\<And>v. typed M v \<Longrightarrow> P v \<Longrightarrow> Q v) \<Longrightarrow> covers (row M n P) rs"
  and covers_joined: "covers A rs \<Longrightarrow> covers B rs \<Longrightarrow> covers (joined A B) rs"
  and covers_nowhere: "covers nowhere rs"
  and covers_constant: "covers (row M n (\<lambda>_. C)) [\<lambda>_. C]"
  and covers_through: "covers A [B] \<Longrightarrow> covers B rs \<Longrightarrow> covers A rs"
  and coversI: "(\<And>n v. A (n, v) \<Longrightarrow> B (n, v)) \<Longrightarrow> covers A [B]"
  by (auto simp: covers_def lands_def row_def is_state_def joined_def nowhere_def)

definition sends :: "machine \<Rightarrow> store predicate \<Rightarrow> state predicate list \<Rightarrow> edge \<Rightarrow> bool" where
  "sends M P rs e \<longleftrightarrow> (\<forall>v n w. typed M v \<longrightarrow> P v \<longrightarrow> e v n w \<longrightarrow> is_state M (n, w) \<longrightarrow> any_of rs (n, w))"

lemma sendsI:
  "lands M a Q rs \<Longrightarrow> (\<And>v n w. typed M v \<Longrightarrow> P v \<Longrightarrow> e v n w \<Longrightarrow> n = a \<and> Q w) \<Longrightarrow> sends M P rs e"
  unfolding sends_def lands_def by blast

lemma advances_row:
  assumes "component (slice M n es) (moves M)" and closed: "list_all (closed M) es"
    and sends: "list_all (sends M P rs) es" and ready: "\<And>v. typed M v \<Longrightarrow> P v \<Longrightarrow> any_ready es v"
  shows "advances (moves M) (row M n P) rs"
  using assms(1)
proof (rule advances_component)
  have "\<not> final (slice M n es) s \<and> (\<forall>t. slice M n es s t \<longrightarrow> any_of rs t)" if s: "row M n P s" for s
  proof (intro conjI allI impI)
    from s have v: "typed M (snd s)" "P (snd s)" by (simp_all add: row_def is_state_def)
    from ready[OF v] obtain e where e: "e \<in> set es" and "ready e (snd s)"
      unfolding any_ready_def ..
    from this(2) obtain m w where move: "e (snd s) m w" unfolding ready_def by (elim exE)
    from e closed have "closed M e" by (simp add: list_all_iff)
    with v move have "is_state M (m, w)" by (simp add: closed_def)
    moreover have "takes es (snd s) m w"
      unfolding takes_def by (rule bexI[of _ e]) (fact move, fact e)
    ultimately have "slice M n es s (m, w)" using s by (simp add: slice_def row_def)
    then show "\<not> final (slice M n es) s" unfolding final_def by blast
    fix t assume "slice M n es s t"
    then have "takes es (snd s) (fst t) (snd t)" and t: "is_state M (fst t, snd t)"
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
  and advances_nowhere: "advances (moves M) nowhere rs"
  unfolding advances_def joined_def nowhere_def by blast+

subsection \<open>Regions as formulas\<close>

definition implies_at :: "machine \<Rightarrow> state predicate \<Rightarrow> int \<Rightarrow> store \<Rightarrow> bool \<Rightarrow> bool" where
  "implies_at M R n v C \<longleftrightarrow> (R (n, v) \<longrightarrow> is_state M (n, v) \<and> C)"

lemma row_enter: "part (row M k P) R \<Longrightarrow> is_state M (n, v) \<Longrightarrow> P v \<equiv> A \<Longrightarrow> n = k \<and> A \<longrightarrow> R (n, v)"
  and implies_at_row: "P v \<equiv> A \<Longrightarrow> n = k \<and> A \<longrightarrow> C \<Longrightarrow> implies_at M (row M k P) n v C"
  and implies_at_joined:
    "implies_at M R n v C \<Longrightarrow> implies_at M S n v C \<Longrightarrow> implies_at M (joined R S) n v C"
  and implies_at_nowhere: "implies_at M nowhere n v False"
  and implies_atD: "implies_at M R n v C \<Longrightarrow> R (n, v) \<Longrightarrow> is_state M (n, v) \<and> C"
  by (auto simp: part_def row_def implies_at_def joined_def nowhere_def)

subsection \<open>Safety\<close>

lemma sink_final: "map_of (edges M) (fst s) = Some [] \<Longrightarrow> final (moves M) s"
  by (simp add: final_def moves_def)

lemma sink_avoided:
  assumes valid: "valid (moves M) l (states M (\<lambda>n v. n = d))"
    and d: "map_of (edges M) d = Some []" and e: "map_of (edges M) e = Some []" and "e \<noteq> d"
    and "l s" and "reaches (moves M) s t"
  shows "fst t \<noteq> e"
proof
  assume "fst t = e"
  with e have "final (moves M) t" by (simp add: sink_final)
  moreover from d have "\<forall>s. states M (\<lambda>n v. n = d) s \<longrightarrow> final (moves M) s"
    by (simp add: states_def sink_final)
  ultimately have "states M (\<lambda>n v. n = d) t"
    using holds_safe[OF valid _ \<open>l s\<close> \<open>reaches (moves M) s t\<close>] by blast
  with \<open>fst t = e\<close> \<open>e \<noteq> d\<close> show False by (simp add: states_def)
qed

subsection \<open>Refutation\<close>

text \<open>From each state at the node that satisfies \<open>P\<close>, some run ends without meeting \<open>R\<close>.\<close>
definition escaping :: "machine \<Rightarrow> (int \<Rightarrow> store \<Rightarrow> bool) \<Rightarrow> int \<Rightarrow> store predicate \<Rightarrow> bool" where
  "escaping M R n P \<longleftrightarrow> (\<forall>v. is_state M (n, v) \<longrightarrow> P v \<longrightarrow> escapes (moves M) (states M R) (n, v))"

definition can_enter :: "edge \<Rightarrow> store \<Rightarrow> int \<Rightarrow> store predicate \<Rightarrow> bool" where
  "can_enter e v m Q \<longleftrightarrow> (\<exists>w. e v m w \<and> Q w)"

lemma can_enterI: "(\<And>w. w = u \<Longrightarrow> e v m w \<and> Q w) \<Longrightarrow> can_enter e v m Q"
  unfolding can_enter_def by blast

lemma escaping_stuck:
  assumes "map_of (edges M) n = Some es" and "\<And>v. P v \<Longrightarrow> \<not> R n v" and "\<And>v. P v \<Longrightarrow> \<not> any_ready es v"
  shows "escaping M R n P"
  unfolding escaping_def
proof (intro allI impI escapes_final)
  fix v assume "P v"
  with assms(2) show "\<not> states M R (n, v)" by (simp add: states_def)
  have "\<not> moves M (n, v) t" for t
  proof
    assume "moves M (n, v) t"
    with assms(1) have "takes es v (fst t) (snd t)" by (simp add: moves_def takes_def)
    with assms(3)[OF \<open>P v\<close>] show False by (simp add: takes_ready)
  qed
  then show "final (moves M) (n, v)" unfolding final_def ..
qed

lemma escaping_move:
  assumes "map_of (edges M) n = Some es" and "among es e" and "closed M e"
    and "\<And>v. P v \<Longrightarrow> \<not> R n v" and "\<And>v. P v \<Longrightarrow> can_enter e v m Q" and rest: "escaping M R m Q"
  shows "escaping M R n P"
  unfolding escaping_def
proof (intro allI impI)
  fix v assume s: "is_state M (n, v)" and "P v"
  with assms(5) obtain w where e: "e v m w" and "Q w" unfolding can_enter_def by blast
  from s have "typed M v" by (simp add: is_state_def)
  with e \<open>closed M e\<close> have t: "is_state M (m, w)" unfolding closed_def by blast
  show "escapes (moves M) (states M R) (n, v)"
  proof (rule escapes_step)
    show "\<not> states M R (n, v)" using assms(4) \<open>P v\<close> by (simp add: states_def)
    show "moves M (n, v) (m, w)" using assms(1,2) s t e by (auto simp: moves_def among_def)
    show "escapes (moves M) (states M R) (m, w)" using rest t \<open>Q w\<close> by (simp add: escaping_def)
  qed
qed

lemma escaping_refutes:
  assumes "valid (moves M) (states M L) (states M R)" and "escaping M R n P"
    and "is_node M n" and "typed M u" and "\<And>w. w = u \<Longrightarrow> P w" and "\<And>v. P v \<Longrightarrow> L n v"
  shows False
proof -
  from assms(2-6) have "states M L (n, u)" and "escapes (moves M) (states M R) (n, u)"
    by (simp_all add: escaping_def states_def is_state_def is_node_def)
  then have "\<not> valid (moves M) (states M L) (states M R)" by (rule escapes_not_valid)
  then show False using assms(1) by contradiction
qed

end
