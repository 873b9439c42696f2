; As a tree, the derivation has 2 ^ 12 leaves.
(set-logic HORN)
(declare-fun level (Int Int) Bool)
(assert (level 0 1))
(assert (forall ((n Int) (a Int) (b Int)) (=> (and (level n a) (level n b)) (level (+ n 1) (+ a b)))))
(assert (not (exists ((a Int)) (and (level 12 a) (> a 0)))))
(check-sat)
