; Safe. A tank is filled by 4 or drained by 2 at a time: its level stays even and within 0 to 12.
(set-logic LIA)

(synth-inv running ((level Int) (filling Bool)))

(define-fun empty ((level Int) (filling Bool)) Bool
  (and (= level 0) filling))
(define-fun tick ((level Int) (filling Bool) (level! Int) (filling! Bool)) Bool
  (or (and filling (= level! (+ level 4)) (= filling! (<= level! 8)))
      (and (not filling) (= level! (- level 2)) (= filling! (<= level! 2)))))
(define-fun within ((level Int) (filling Bool)) Bool
  (and (<= 0 level 12) (= (mod level 2) 0)))

(inv-constraint running empty tick within)

(check-synth)
