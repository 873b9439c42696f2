(declare-fun inv (Int) Bool)
(assert (! (inv (! (+ 2 3) :named five)) :named start))
(assert (forall ((n Int)) (=> (and start (inv n) (> n five)) false)))
