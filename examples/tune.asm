; Auld Lang Syne, the old Scots air, on the console's loudspeaker.
;
; Order 58 gives one click, and clicks at even intervals make a note.
; An order takes a whole number of 60 µs ticks, so there are few pitches.
; But this air needs only five notes to the octave.
; With a keynote of 90 ticks (185 Hz, F sharp), all are in just intonation.

; A label stands for its address, so these name the periods, in ticks.
@120 (low_sol
@108 (low_la
@90  (do
@80  (re
@72  (mi
@60  (sol
@54  (la
@45  (high_do

@64
101 -21
; B1 counts up to 0, so the address is that of the last letter.
631 title+10+   (letter
181 letter

; A holds the ticks that this note has still to last.
400 zero
101 0  ; B1 is the place in the score.
201 score       (note
280 play  ; A period of 0 ends it.
990

210 period+     (play
201 score+
; Add a quaver S times.
440 quaver      (lengthen
330 1
280 lengthen
450 breath

580             (click  ; 1 tick
300 8                   ; 1
230 period+             ; 1
380 wait        (wait   ; period - 7, counting S up to 0
450 period              ; 3
490 click               ; 1: one period in all.

; A breath, so that repeated notes are heard apart.
300 -500
380 rest        (rest
121 2
590 note

+0              (zero
+4800           (quaver
; The silence above, and the orders about it.
+510            (breath
; With an exponent of 29, a long is the number in its second short.
=29 =0 =0 =0    (period

; Letter shift is 27, and A to Z are 1 to 26.
; The space, 14, needs figure shift, 0.
=27 =1 =21 =12 =4 =0 =14 (title
=27 =12 =1 =14 =7 =0 =14
=27 =19 =25 =14 =5 =0
=30 =13

; Each note, and how many quavers it lasts. A line is a bar.
=low_sol =2     (score
=do =3   =do =1      =do =2      =mi =2
=re =3   =do =1      =re =2      =mi =2
=do =3   =do =1      =mi =2      =sol =2
=la =6                           =la =2
=sol =3  =mi =1      =mi =2      =do =2
=re =3   =do =1      =re =2      =mi =1 =re =1
=do =3   =low_la =1  =low_la =2  =low_sol =2
=do =6                           =la =2

=sol =3  =mi =1      =mi =2      =do =2
=re =3   =do =1      =re =2      =la =2
=sol =3  =mi =1      =mi =2      =sol =2
=la =6                           =high_do =2
=sol =3  =mi =1      =mi =2      =do =2
=re =3   =do =1      =re =2      =mi =1 =re =1
=do =3   =low_la =1  =low_la =2  =low_sol =2
=do =6
=0
