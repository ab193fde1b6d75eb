; φ6 and φ7 in Mercury code, after Brooker's description. The code is ours. Programs use the native
; routines; the tests run both, to show that the native ones are charged what real orders cost.
;
; Enter at fetch (φ6) or put (φ7) with the auxiliary address in A, the first long of the core in B2,
; the number of words, at least 1, in S, and the order to return to in B4. Page 15 is the buffer.
;
; B5 is the auxiliary sector, and B1 the first long of the buffer that is wanted. B3 is the place
; of the last word of all, counted from the start of this sector.

@2.0
106 v4          (put
590 v1
106 v2          (fetch
780 28          (1              ; The address as a whole number, 32S + T.
410 split
001 low
151 31                          ; T, by collating,
780 33
410 split
005 low                         ; and S, by shifting.
321 -1
210 low
003 low
121 480
596 0

675 128         (2
680 15
300 511
133 32
090 v3
303 512                         ; The last sector stops short.
210 load+       (3              ; Plant the last long wanted, and count up to it in S.
301 0
230 load+
407 0           (load           ; 360 µs a word.
412 0
122 1
380 load
125 1
101 480
173 0
090 v2
594 0

125 1           (7
101 480
675 128
173 32
090 v5
675 128         (4              ; The first and last sectors are read for their flanking words.
680 15
300 511         (5
133 32
090 v6
303 512
210 store+      (6
301 0
230 store+
402 0           (8
417 0           (store
122 1
380 v8
690 15
173 0
090 v7
594 0

@3.0
=0              (split
=0              (low
=0 =0
