; φ1 to φ5 in Mercury code, and φ26 on top of them, after Brooker's description. The code is ours.
; Programs use the native routines; the tests run both, and `mercury timing` compares their times.
;
; The central routine works on the code word at `code`, and returns to the order in B4. The
; preset parameter `size` is the number of words in a window, of two pages or more.
;
;   open                  The auxiliary address is in A, and the first page in S.
;   read, alter, write    The length of the row is in B6. S returns the place of its first word.
;   close
;
; B1 is a page and B2 its auxiliary sector. B3 and B5 are links.

@4.0
780 28          (open           ; The address as a whole number, 32S + T.
410 code
001 sector
151 31                          ; T, by collating,
780 33
410 code                        ; and S, by shifting.
011 place
210 first
210 last
002 sector
672 128
687 0
594 0           (1

105 v3          (alter
590 v2
105 v4          (read
200 place       (2
326 0
270 size
295 0                           ; The row would overrun the window.
200 place
350 31
326 -32
290 v6                          ; It would overrun page P.
200 place       (leave
326 0
210 place
336 -1
594 0

200 place       (3              ; Reset, first writing the active pages back if they are altered.
103 v4
001 first       (out            ; Write pages from p, one more for each 32 in S.
002 sector
022 first
032 last
672 128         (5
691 0
121 1
122 1
330 32
290 v5
593 0

001 first       (4
002 sector
200 place
320 1
350 31
330 1
210 place                       ; T mod 32, but -1 for 31,
326 0
003 place
090 v8
590 v9                          ; and then the next sector is the first that is wanted.

001 last        (6
002 sector
121 1           (7
122 1           (9
672 128         (8
681 0
330 32
290 v7
011 last
012 sector
590 leave

200 size        (write
230 place
336 1
290 leave
105 leave
200 place       (flush          ; Write the full pages,
330 31
103 v10
590 out
012 sector      (10
320 31
210 place
003 place
102 0
032 place
290 copy                        ; and copy any words left over to page p.
595 0

301 0           (copy           ; From page B1 to page p: 1 - B2 words, ending at place B3.
327 0
327 0
327 0
327 0
327 0
323 0
210 load+
200 first
327 0
327 0
327 0
327 0
327 0
323 0
210 store+
402 0           (load           ; 300 µs a word.
412 0           (store
182 load
595 0

200 first       (close
320 1
210 spare       (11
200 place
103 v1
001 last
031 first
080 out                         ; P ≠ p: the window has been altered in place.
105 v12
370 31
290 flush
200 place       (12
290 v13
594 0
002 sector      (13             ; Fetch the flanking words,
672 128
001 spare
681 0
103 31
105 v14
002 place
132 30
590 copy
001 first       (14             ; and write the last page.
691 0
594 0

; A window of one page. The caller keeps T - 31 in an index, and counts it up to zero in three
; orders. It comes here only to turn the page, and takes the new count from B1.
; page_close takes the count in S.

103 v22         (page_write
590 v20
103 page_read   (page_alter
001 first       (20
002 sector
672 128
691 0
593 0
001 first       (page_read
002 sector
672 129
681 0
122 1           (22
012 sector
101 -31
594 0

320 31          (page_close
210 place
300 15
590 v11

; The calling sequences, each followed by a stop. The code word is `window`. `argument` is the page
; or the length of the row, and B3 names the entry.

400 address     (call_open
200 argument
104 v30
590 open
400 code        (30
410 window
990

400 window      (call_row
410 code
006 argument
104 v31
593 0
400 code        (31
410 window
210 index
990

400 window      (call_close
410 code
200 index
104 v30
593 0

001 index       (call_word
181 v33
400 window
410 code
104 v32
593 0
400 code        (32
410 window
011 index       (33
990

; φ26. A is `rows` by `columns`, and B is `rows` by `inner`. Their windows are at pages 16 and 21,
; and C's at page 26. A small C is fetched once, by the φ6 of transfers.asm.

101 -15         (multiply
671 47          (40             ; Park the variables.
691 31
181 v40
400 a_address
450 one
300 16
104 v41
590 open
400 code        (41
410 a_window
400 b_address
450 one
300 21
104 v42
590 open
400 code        (42
410 b_window
101 1
031 columns
011 count_from
300 0
210 c_stays
001 inner
220 columns     (43             ; The size of C, if it is under 160.
370 160
290 v44
131 1
080 v43
210 c_stays
400 c_address
102 832
104 v44
590 fetch

400 a_window    (44             ; For each row of A,
410 code
006 columns
104 v45
590 write
400 code        (45
410 a_window
326 511
210 clear+                      ; plant its last word,
210 add+
210 put+
400 b_window
410 code
006 inner
104 v46
590 read
400 code        (46
410 b_window
320 672
210 times+                      ; and the first of B's row,
326 0
210 b_end
400 zero
001 count_from
411 0           (clear          ; and clear it.
181 clear
006 columns
300 831
001 c_stays
080 v49
400 c_address                   ; Only C's window is used until the row is done, so its code word
450 one                         ; can stay in the central routine.
300 26
104 v47
590 open

104 v48         (47             ; For each row of C,
590 read
320 831         (48
326 0           (49
210 term+
001 count_from
401 0           (term           ; add a multiple of it to A's.
500 0           (times
421 0           (add
411 0           (put
181 term
001 times+
121 1
011 times+
031 b_end
080 v51

001 rows
131 1
011 rows
080 v44
400 a_window
410 code
104 v52
590 close
101 -15         (52
671 47          (50             ; Bring the variables back.
681 31
181 v50
990

001 c_stays     (51
080 v49
590 v47

@10.0
=0              (code
=0              (sector
=0              (first
=0              (place
+0              (window
+0              (address
+0              (a_address
+0              (b_address
+0              (c_address
+0              (a_window
+0              (b_window
+0              (zero
+1              (one
=160            (size
=0              (spare
=0              (argument
=0              (index
=0              (rows
=0              (columns
=0              (inner
=0              (count_from
=0              (c_stays
=0              (b_end

@10.0           (last
@2.2            (fetch
