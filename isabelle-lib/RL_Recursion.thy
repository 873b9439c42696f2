section \<open>What a certificate's recursive definitions mean\<close>

theory RL_Recursion
  imports Main
begin

text \<open>A reader must trust this theory if the statement imports it. A measure falls if the first of
  its parts that changes gets smaller, and was not negative.\<close>

primrec falls :: "int list \<Rightarrow> int list \<Rightarrow> bool" where
  "falls [] old \<longleftrightarrow> False"
| "falls (n # new) old \<longleftrightarrow> n < hd old \<and> 0 \<le> hd old \<or> n = hd old \<and> falls new (tl old)"

text \<open>The function \<open>f = F f\<close>, except that a call at which the measure \<open>M\<close> does not fall yields \<open>z\<close>.\<close>
definition recursive :: "('a \<Rightarrow> int list) \<Rightarrow> 'b \<Rightarrow> (('a \<Rightarrow> 'b) \<Rightarrow> 'a \<Rightarrow> 'b) \<Rightarrow> 'a \<Rightarrow> 'b" where
  "recursive M z F =
    wfrec {(y, x). falls (M y) (M x)} (\<lambda>f x. F (\<lambda>y. if falls (M y) (M x) then f y else z) x)"

end
