; Unsafe. Steps of 2 or 3 are taken while x < 7, so x can end at 9.
(set-logic HORN)

(declare-fun walk (Int) Bool)

(assert (walk 0))
(assert (forall ((x Int) (long Bool) (next Int))
  (=> (and (walk x) (< x 7) (= next (+ x (ite long 3 2)))) (walk next))))
(assert (forall ((x Int)) (=> (and (walk x) (> x 8)) false)))

(check-sat)
