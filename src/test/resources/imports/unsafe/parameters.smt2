; A constructor that does not say what the other parameter is.
(declare-datatype Either (par (A B) ((first (one A)) (second (other B)))))
(declare-fun got ((Either Int Bool)) Bool)
(assert (got ((as first (Either Int Bool)) 1)))
(assert (forall ((e (Either Int Bool)))
  (=> (got e) (got (match e (((first n) ((as second (Either Int Bool)) (> n 0))) ((second b) e)))))))
(assert (forall ((e (Either Int Bool))) (=> (and (got e) ((_ is second) e) (other e)) false)))
