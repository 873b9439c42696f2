; Arrays as keys: a hash of the same bytes is the same number, and a record of it stays.
(declare-fun kept ((Array (Array Int Int) Int) (Array Int Int) Int) Bool)
(assert (forall ((hash (Array (Array Int Int) Int)) (bytes (Array Int Int)))
  (kept hash bytes (select hash bytes))))
(assert (forall ((hash (Array (Array Int Int) Int)) (bytes (Array Int Int)) (other (Array Int Int)) (h Int))
  (=> (and (kept hash bytes h) (= other bytes) (distinct (select hash other) h)) false)))
