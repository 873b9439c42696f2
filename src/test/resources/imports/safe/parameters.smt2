; Datatypes with parameters, each at two sorts.
(declare-datatypes ((Option 1)) ((par (T) ((none) (some (value T))))))
(declare-datatypes (A B) ((Pair (pair (left A) (right (Option B))))))
(declare-fun inv ((Pair Int Int) (Option Bool)) Bool)
(assert (inv (pair 0 (as none (Option Int))) (some true)))
(assert (forall ((p (Pair Int Int)) (flag (Option Bool)))
  (=> (inv p flag) (inv (pair (+ (left p) 1) (some (left p))) flag))))
(assert (forall ((p (Pair Int Int)) (flag (Option Bool)))
  (=> (and (inv p flag) ((_ is some) flag) ((_ is some) (right p))) (>= (value (right p)) 0))))
