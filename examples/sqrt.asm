; The square roots of 1 to 9, in machine code.
; The machine itself can neither divide nor print a number.

101 -8  ; B1 counts the lines, up to 0.
400 n           (line
440 one
410 n
; A subroutine returns to the address in B2.
102 back1
590 digit
620 14          (back1  ; Two spaces.
620 14

400 n
102 back2
590 root
440 rounding    (back2
102 back3
590 digit
620 28          (back3  ; The point.
103 -6                  ; Seven decimals.
102 back4
590 digit       (decimal
; Order 18 tests Bt, so set it from B3.
173 0           (back4
183 decimal

620 30  ; Carriage return and line feed.
620 13
171 0
181 line
990

; A = the square root of A.
; Newton's rule for r = 1/sqrt(x) needs no division.
; The next r is r (3 - x r r) / 2, and the root is then x r.
410 x           (root
; B4 = the exponent, made positive.
704 256
144 0  ; Halve it.
; B4 = 128 - B4, which is minus half the exponent.
; To get it, change all the bits and add 129.
164 -1
124 129
400 guess
; With that exponent the guess is within a third of r.
714 0
104 -4  ; So five steps are enough.
410 r           (step
500 x
510 r
420 three
500 r
520 half
184 step
500 x
592 0

; Punches the whole part of A, 0 to 9, and leaves ten times the rest in A.
410 x           (digit
; Shift the fraction out, leaving the whole number in the second short.
780 28
410 whole
200 whole+
637 codes
; Standardise it, or aligning would shift x's fraction out too.
440 zero
450 x
530 ten
592 0

+0              (n
+0              (x
+0              (r
+0              (whole
+0              (zero
+0.9            (guess
+0.5            (half
+1              (one
+3              (three
+10             (ten
+5,-8           (rounding

; The tape code for 0 to 9.
; It is the digit in binary, with a fifth hole if that makes the holes odd.
=16 =1 =2 =19 =4 =21 =22 =7 =8 =25 (codes
