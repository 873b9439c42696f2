; Two loops copy the same cells, one counting up and the other down.
(declare-fun both ((Array Int Int) Int Int (Array Int Int) Int Int) Bool)
(assert (forall ((m (Array Int Int)) (n Int)) (both m 0 n m n 0)))
(assert (forall ((a (Array Int Int)) (i Int) (n Int) (b (Array Int Int)) (left Int) (at Int))
  (=> (and (both a i n b left at) (< i n))
      (both (store a (* 2 i) (select a i)) (+ i 1) n (store b at (select b (- n left))) (- left 1) (+ at 2)))))
(assert (forall ((a (Array Int Int)) (i Int) (n Int) (b (Array Int Int)) (left Int) (at Int))
  (=> (both a i n b left at) (= a b))))
