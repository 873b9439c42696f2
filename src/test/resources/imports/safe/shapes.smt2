; Clauses that are not written as implications, and names that the provers reserve.
(declare-fun fun (Int Bool) Bool)
(declare-fun |is_model| (Int) Bool)
(declare-fun clause1 () Bool)
(assert (and (is_model 7) (forall ((end Int)) (=> (= end 1) (fun (+ end 1) (> end 0))))))
(assert (forall ((x Int) (o Bool)) (or (not (fun x o)) (ite o (is_model x) clause1))))
(assert (not clause1))
(assert (forall ((Z Int)) (=> (is_model Z) (> Z 0))))
