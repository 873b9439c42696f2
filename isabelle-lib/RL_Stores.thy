section \<open>The tables and the stores of a machine\<close>

theory RL_Stores
  imports RL_TypedMachine RL_Data
begin

subsection \<open>A machine of integers and Booleans as a typed machine\<close>

primrec values_of :: "kind \<Rightarrow> int set" where
  "values_of Integer = UNIV"
| "values_of Natural = {a. 0 \<le> a}"
| "values_of Boolean = of_bool ` UNIV"

definition sets_of :: "(int \<times> kind) list \<Rightarrow> (int \<times> int set) list" where
  "sets_of = map (\<lambda>(x, k). (x, values_of k))"

lemma sets_none: "sets_of [] = []"
  and sets_more: "values_of k = S \<Longrightarrow> sets_of xs = ys \<Longrightarrow> sets_of ((x, k) # xs) = (x, S) # ys"
  by (simp_all add: sets_of_def)

definition as_typed :: "machine \<Rightarrow> int typed_machine" where
  "as_typed M = TypedMachine (node_count M) (sets_of (variables M)) (edges M)"

lemma as_typed_parts: "M = Machine c xs es \<Longrightarrow> xs \<equiv> ys \<Longrightarrow> sets_of ys = zs \<Longrightarrow> as_typed M = TypedMachine c zs es"
  by (simp add: as_typed_def)

lemma as_typed_stores: "well_typed (as_typed M) v \<longleftrightarrow> typed M v"
proof -
  have "a \<in> values_of k \<longleftrightarrow> fits (Some k) a" for k a by (cases k) (auto simp: UNIV_bool)
  then have "(case map_option values_of k of Some S \<Rightarrow> a \<in> S | None \<Rightarrow> a = 0) \<longleftrightarrow> fits k a" for k a
    by (cases k) simp_all
  then show ?thesis by (simp add: well_typed_def typed_def as_typed_def sets_of_def map_of_map)
qed

lemma as_typed_is_state: "is_state M \<equiv> is_state_of (as_typed M)"
  by (rule eq_reflection, rule ext)
    (simp add: is_state_def is_state_of_def as_typed_stores, simp add: as_typed_def)

lemma as_typed_states: "states M \<equiv> states_of (as_typed M)"
  by (intro eq_reflection ext) (simp only: states_def states_of_def as_typed_is_state)

lemma as_typed_moves: "moves M \<equiv> moves_of (as_typed M)"
  by (intro eq_reflection ext) (simp add: moves_def moves_of_def as_typed_is_state as_typed_def)

subsection \<open>Reading the machine's tables\<close>

lemma machine_parts:
  assumes "M = TypedMachine c xs es"
  shows "count_of M = c" and "variables_of M = xs" and "edges_of M = es"
  using assms by simp_all

lemma append_none: "ys \<equiv> zs \<Longrightarrow> [] @ ys \<equiv> zs"
  and append_more: "xs @ ys \<equiv> zs \<Longrightarrow> x \<equiv> y \<Longrightarrow> (x # xs) @ ys \<equiv> y # zs"
  by (rule eq_reflection, simp)+

definition agrees ::
  "(int \<times> 'a) list \<Rightarrow> int \<Rightarrow> (int \<times> 'a) list \<Rightarrow> bool" where
  "agrees xs k ys \<longleftrightarrow> (\<forall>j > k. map_of xs j = map_of ys j)"

lemma agrees_start: "xs = ys \<Longrightarrow> agrees xs (- 1) ys"
  and agrees_entry: "agrees xs k ((x, y) # ys) \<Longrightarrow> k < x \<Longrightarrow> map_of xs x = Some y"
  and agrees_rest: "agrees xs k ((x, y) # ys) \<Longrightarrow> k < x \<Longrightarrow> agrees xs x ys"
  by (simp_all add: agrees_def)

definition is_node :: "'v::zero typed_machine \<Rightarrow> int \<Rightarrow> bool" where
  "is_node M n \<longleftrightarrow> 0 \<le> n \<and> n < count_of M"

lemma is_nodeI: "count_of M = c \<Longrightarrow> 0 \<le> n \<Longrightarrow> n < c \<Longrightarrow> is_node M n"
  and is_stateI: "n = a \<Longrightarrow> is_node M a \<Longrightarrow> w = u \<Longrightarrow> well_typed M u \<Longrightarrow> is_state_of M (n, w)"
  and is_stateD: "is_state_of M (n, v) \<Longrightarrow> count_of M = c \<Longrightarrow> 0 \<le> n \<and> n < c \<and> well_typed M v"
  and statesI: "is_state_of M (n, v) \<Longrightarrow> P n v \<Longrightarrow> states_of M P (n, v)"
  and statesD: "states_of M P (n, v) \<Longrightarrow> is_state_of M (n, v) \<and> P n v"
  by (simp_all add: is_node_def is_state_of_def states_of_def)

subsection \<open>Stores\<close>

lemma typed_get: "well_typed M v \<Longrightarrow> map_of (variables_of M) x = Some S \<Longrightarrow> v x \<in> S"
  unfolding well_typed_def by (drule spec [of _ x]) simp

lemma typed_put:
  "well_typed M u \<Longrightarrow> map_of (variables_of M) x = Some S \<Longrightarrow> a \<in> S \<Longrightarrow> well_typed M (u(x := a))"
  by (simp add: well_typed_def cong: option.case_cong)

text \<open>The store is well typed, but for the variables that are still listed.\<close>
definition typed_but :: "'v::zero typed_machine \<Rightarrow> 'v valuation \<Rightarrow> (int \<times> 'v set) list \<Rightarrow> bool" where
  "typed_but M v xs \<longleftrightarrow>
    (\<forall>x. map_of xs x = None \<longrightarrow> (case map_of (variables_of M) x of Some S \<Rightarrow> v x \<in> S | None \<Rightarrow> v x = 0))"

lemma typed_but_all: "variables_of M = xs \<Longrightarrow> typed_but M (\<lambda>_. 0) xs"
  and typed_but_next: "typed_but M u ((x, T) # xs) \<Longrightarrow> map_of (variables_of M) x = Some S \<Longrightarrow> a \<in> S
    \<Longrightarrow> typed_but M (u(x := a)) xs"
  and typed_but_none: "typed_but M u [] \<Longrightarrow> well_typed M u"
  by (simp_all add: typed_but_def well_typed_def cong: option.case_cong)

lemma in_all: "a \<in> UNIV"
  and in_limit: "P a \<Longrightarrow> a \<in> Collect P"
  and limit_of: "a \<in> Collect P \<Longrightarrow> P a"
  by simp_all

text \<open>A value goes into a store by \<open>put\<close>, and comes back by \<open>get\<close>.\<close>
definition embeds :: "('a \<Rightarrow> 'b) \<Rightarrow> ('b \<Rightarrow> 'a) \<Rightarrow> bool" where
  "embeds put get \<longleftrightarrow> (\<forall>a. get (put a) = a)"

lemma embeds_truth: "embeds of_bool truth"
  and embeds_number: "embeds Number number"
  by (simp_all add: embeds_def truth_def number_def)

lemma embedded_put: "embeds put get \<Longrightarrow> a \<in> S \<Longrightarrow> put a \<in> put ` S"
  and embedded_get: "embeds put get \<Longrightarrow> c \<in> put ` S \<Longrightarrow> get c \<in> S"
  and embedded_same: "embeds put get \<Longrightarrow> a = b \<Longrightarrow> put a = put b"
  and embedded_kept: "embeds put get \<Longrightarrow> c \<in> put ` S \<Longrightarrow> a = get c \<Longrightarrow> put a = c"
  by (auto simp: embeds_def)

lemma embedded_value: "embeds put get \<Longrightarrow> c \<equiv> put a \<Longrightarrow> get c \<equiv> a"
  by (rule eq_reflection) (simp add: embeds_def)

text \<open>Assignments are sorted by variable, so one pass finds each value and each gap.\<close>

definition same_below :: "int \<Rightarrow> 'v valuation \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "same_below k w u \<longleftrightarrow> (\<forall>j < k. w j = u j)"

definition same_above :: "int \<Rightarrow> 'v valuation \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "same_above k u v \<longleftrightarrow> (\<forall>j > k. u j = v j)"

lemma below_start: "w = u \<Longrightarrow> same_below k w u"
  and below_rest: "same_below k w (u(x := a)) \<Longrightarrow> x < k \<Longrightarrow> same_below x w u"
  and above_start: "same_above (- 1) v v"
  and above_next: "same_above k u v \<Longrightarrow> k < x \<Longrightarrow> same_above x (u(x := a)) v"
  by (simp_all add: same_below_def same_above_def)

lemma store_assigned: "same_below k w (u(x := a)) \<Longrightarrow> x < k \<Longrightarrow> w x \<equiv> a"
  and store_kept: "same_below k w u \<Longrightarrow> same_above j u v \<Longrightarrow> j < x \<Longrightarrow> x < k \<Longrightarrow> w x \<equiv> v x"
  by (rule eq_reflection, simp add: same_below_def same_above_def)+

definition alike ::
  "int \<Rightarrow> 'v valuation \<Rightarrow> 'v valuation \<Rightarrow> 'v valuation \<Rightarrow> bool" where
  "alike k u w v \<longleftrightarrow> u = w \<and> same_above k u v"

lemma alike_start: "alike (- 1) v v v"
  and alike_both: "alike k u w v \<Longrightarrow> k < x \<Longrightarrow> a = b \<Longrightarrow> alike x (u(x := a)) (w(x := b)) v"
  and alike_left: "alike k u w v \<Longrightarrow> k < x \<Longrightarrow> a = v x \<Longrightarrow> alike x (u(x := a)) w v"
  and alike_right: "alike k u w v \<Longrightarrow> k < x \<Longrightarrow> a = v x \<Longrightarrow> alike x u (w(x := a)) v"
  and alike_end: "alike k u w v \<Longrightarrow> t = w \<Longrightarrow> t = u"
  by (auto simp: alike_def same_above_def fun_eq_iff)

end
