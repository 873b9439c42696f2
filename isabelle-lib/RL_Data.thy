section \<open>What a certificate's maps and records mean\<close>

theory RL_Data
  imports Main
begin

text \<open>A reader must trust this theory if the statement imports it. A map is a table, and so is a
  record, whose keys are the numbers of its fields. A Boolean inside one is the number 0 or 1.\<close>

datatype (plugins only:) data = Number int | Table "int \<Rightarrow> data"

definition number :: "data \<Rightarrow> int" where
  "number d = (case d of Number a \<Rightarrow> a | Table _ \<Rightarrow> 0)"

definition part :: "data \<Rightarrow> int \<Rightarrow> data" where
  "part d k = (case d of Number _ \<Rightarrow> d | Table f \<Rightarrow> f k)"

definition update :: "data \<Rightarrow> int \<Rightarrow> data \<Rightarrow> data" where
  "update d k x = Table (\<lambda>j. if j = k then x else part d j)"

definition filled :: "data \<Rightarrow> data" where
  "filled x = Table (\<lambda>_. x)"

instantiation data :: zero
begin
definition zero_data :: data where "zero_data = Number 0"
instance ..
end

end
