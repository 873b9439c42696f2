section \<open>The facts about maps and records that plans instantiate\<close>

theory RL_Maps
  imports RL_Data
begin

text \<open>As in \<open>RL_Facts\<close>, each statement has exactly the shape that the exporter gives it.\<close>

lemma part_update: "if j = k then part (update m k v) j = v else part (update m k v) j = part m j"
  by (simp add: update_def part_def [of "Table _"])

lemma part_filled: "part (filled v) k = v"
  by (simp add: filled_def part_def)

lemma unbox_box: "number (Number a) = a"
  by (simp add: number_def)

lemma if_data: "if p then (if p then m else n) = m else (if p then m else n) = n" for m n :: data
  by simp

lemma same_refl: "m = m" for m :: data
  by simp

lemma same_trans: "m = n \<and> m = v \<longrightarrow> n = v" for m n v :: data
  by blast

end
