; Nothing uses the reals or the list, and the table with arrays as keys is only passed on.
(declare-datatypes () ((Items nil (cons (first Int) (rest Items)))))
(declare-fun speed (Real Items) Bool)
(define-fun half ((r Real)) Real (/ r 2.0))
(define-sort Hash () (Array (Array Int Int) Int))
(declare-fun inv (Hash Hash) Bool)
(assert (forall ((h Hash) (r Real)) (inv h h)))
(assert (forall ((g Hash) (h Hash)) (=> (and (inv g h) (distinct g h)) false)))
