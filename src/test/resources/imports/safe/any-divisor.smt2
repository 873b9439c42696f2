; The divisor may be 0, and it does not matter.
(declare-fun inv (Int Int) Bool)
(assert (forall ((a Int) (b Int)) (inv 0 (div a b))))
(assert (forall ((n Int) (q Int)) (=> (inv n q) (inv (+ n 1) (mod q n)))))
(assert (forall ((n Int) (q Int)) (=> (and (inv n q) (< n 0)) false)))
