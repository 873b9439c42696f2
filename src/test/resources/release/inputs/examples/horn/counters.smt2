; Safe. y gains 2 while x counts up to n, then loses 2 while x counts down: it ends at 0.
(set-logic HORN)

(declare-fun up (Int Int Int) Bool)
(declare-fun down (Int Int) Bool)

(assert (forall ((n Int)) (=> (>= n 0) (up 0 0 n))))
(assert (forall ((x Int) (y Int) (n Int))
  (=> (and (up x y n) (< x n)) (up (+ x 1) (+ y 2) n))))
(assert (forall ((x Int) (y Int) (n Int))
  (=> (and (up x y n) (>= x n)) (down x y))))
(assert (forall ((x Int) (y Int))
  (=> (and (down x y) (> x 0)) (down (- x 1) (- y 2)))))
(assert (forall ((x Int) (y Int))
  (=> (and (down x y) (<= x 0) (distinct y 0)) false)))

(check-sat)
