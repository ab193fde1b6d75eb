; Drives the floppy card from machine code, on channel 5.
;
; It writes seven tape characters as bytes 5120 onwards of file 2.
; Then it flushes, reads them back and punches them: FLOPPY.
; 915 n sends the sac to the card's device n, and 905 n takes it from there.

300 2
915 3  ; file 2, in drive 0
300 5
; the middle ten bits of the address: 5 x 1024
915 7
300 7
915 4  ; the count

300 4
915 0  ; command 4: write bytes
101 -6
; B1 runs from -6 to 0, over the seven shorts that end at label 3
201 v3 (1
915 1
; the write is done when the last byte has gone
181 v1

300 5
915 0  ; command 5: flush

300 3
915 0  ; command 3: read bytes
101 -6
905 1 (2
210 v4
630 v4  ; punch it
181 v2

620 0   ; figure shift
620 30  ; carriage return
620 13  ; line feed
990 0

=27     ; letter shift
=6      ; F
=12     ; L
=15     ; O
=16     ; P
=16     ; P
=25 (3  ; Y
=0 (4
