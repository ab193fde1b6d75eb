; The square roots of 1 to 9 in machine code, on a machine that can neither divide nor print a number.

101 -8                          ; B1 counts the lines, up to 0.
400 n           (line
440 one
410 n
102 back1                       ; A subroutine returns to the address in B2.
590 digit
620 14          (back1          ; Two spaces.
620 14

400 n
102 back2
590 root
440 rounding    (back2
102 back3
590 digit
620 28          (back3          ; The point,
103 -6                          ; and seven decimals.
102 back4
590 digit       (decimal
173 0           (back4          ; Order 18 tests Bt, so set it from B3.
183 decimal

620 30                          ; Carriage return and line feed.
620 13
171 0
181 line
990

; A = the square root of A. Newton's rule for r = 1/sqrt(x) needs no division:
; the next r is r (3 - x r r) / 2. The root is then x r.
410 x           (root
704 256                         ; B4 = the exponent, made positive
144 0                           ; and halved.
164 -1                          ; B4 = 128 - B4, which is minus half the exponent:
124 129                         ; change all the bits, and add 129.
400 guess
714 0                           ; With that exponent the guess is within a third of r,
104 -4                          ; and five steps are enough.
410 r           (step
500 x
510 r
420 three
500 r
520 half
184 step
500 x
592 0

; Punches the whole part of A, which is 0 to 9, and leaves ten times the rest in A.
410 x           (digit
780 28                          ; Shift the fraction out, which leaves the whole number
410 whole                       ; in the second short.
200 whole+
637 codes
440 zero                        ; Standardise it, or aligning would shift x's fraction out too.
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

; The tape code for 0 to 9: the digit in binary, and a fifth hole if that makes the holes odd.
=16 =1 =2 =19 =4 =21 =22 =7 =8 =25 (codes
