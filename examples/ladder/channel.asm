; Drives the bubble ladder from machine code, on channel 4.
; An order's n picks a device of the card.
; Two words go to records 300 and 7, and are read back and punched.

300 27  ; letter shift
; device 0 takes the next short of the buffer
914 0
300 12  ; L
914 0
300 1  ; A
914 0
300 4  ; D
914 0
914 0
300 5  ; E
914 0
300 18  ; R
914 0
300 300
; device 2 writes the buffer to record 300, and rewinds the buffer
914 2

300 27
914 0
300 2  ; B
914 0
300 21  ; U
914 0
300 2  ; B
914 0
914 0
300 12  ; L
914 0
300 5  ; E
914 0
300 7
; to record 7, which pushes record 300 down to depth 1
914 2

300 7
102 v1  ; B2 is the way back
590 v3
300 300 (1
102 v2
590 v3
990 0 (2

; Punches the first seven shorts of record S, and a new line.
; device 1 tops record S and copies it to the buffer
914 1 (3
101 -6
904 0 (4  ; the next short of the buffer
627 0     ; punch it: n + B7
181 v4
620 0   ; figure shift
620 30  ; carriage return
620 13  ; line feed
592 0
