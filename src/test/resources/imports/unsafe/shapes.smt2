; Each way to write a clause is needed for the refutation.
(declare-fun P (Int Bool) Bool)
(declare-fun Q (Int) Bool)
(declare-fun R () Bool)
(define-fun next ((x Int)) Int (+ x 1))
(assert (and (Q (- 7)) (forall ((x Int)) (=> (= x 1) (P (next x) (> x 0))))))
(assert (forall ((x Int) (b Bool)) (or (not (P x b)) (not b) (ite (> x 0) (Q (div x (- 2))) R))))
(assert (=> (or R (exists ((y Int)) (and (Q y) (=> (< y (- 1)) R) (=> (< y 0) (Q (* 7 y)))))) (forall ((z Int)) (=> (> z 5) (P z false)))))
(assert (not (and (P 6 false) (Q (- 1)) (=> (> 1 2) R))))
