; Arrays and records as keys: what is written at one key is not found at another.
(declare-datatype Pair ((pair (left Int) (right Int))))
(declare-fun marked ((Array (Array Int Int) Int) (Array Int Int)) Bool)
(define-fun weight ((weights (Array Pair Int)) (n Int)) Int (select weights (pair n n)))
(assert (forall ((bytes (Array Int Int)))
  (marked (store ((as const (Array (Array Int Int) Int)) 0) bytes 1) bytes)))
(assert (forall ((marks (Array (Array Int Int) Int)) (bytes (Array Int Int)) (weights (Array Pair Int)) (n Int))
  (=> (and (marked marks bytes) (< (weight weights n) (weight weights 0)))
      (= (select marks (store bytes 0 n)) 1))))
