; Three talks share one room between 9 and 13 o'clock. When can each start?
(set-logic QF_LRA)
(declare-const keynote Real)
(declare-const demo Real)
(declare-const panel Real)

(define-fun fits ((start Real) (hours Real)) Bool (<= 9 start (- 13 hours)))
(define-fun apart ((a Real) (a-hours Real) (b Real) (b-hours Real)) Bool
  (or (<= (+ a a-hours) b) (<= (+ b b-hours) a)))

(assert (and (fits keynote 1.5) (fits demo 0.5) (fits panel 2)))
(assert (and (apart keynote 1.5 demo 0.5) (apart keynote 1.5 panel 2) (apart demo 0.5 panel 2)))
(assert (< keynote demo panel))

(check-sat)
(get-model)
