; Blanks and comments are dropped, and each S-expression comes back on one line.
(shopping   (apples 3)
            (flour 1.5 "kg")
            ())
'(a . b)
(1 . (2 . (3 . NIL)))
