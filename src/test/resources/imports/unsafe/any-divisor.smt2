; The refutation divides by 2.
(declare-fun inv (Int) Bool)
(assert (inv 2))
(assert (forall ((n Int)) (=> (and (inv n) (= (div 6 n) 3)) false)))
