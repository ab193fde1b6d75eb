; Pages 0 and 1 under Autocode: the bootstrap, chapter changing, preserve and restore, and the
; places that translated code shares with the native routines. The code is ours, not Ferranti's.
;
; Each entry is called with B4 holding the address of the order after the call, which is also how
; a fault in here is traced to its line. B2, B5 and B6 are never touched. The numbers of the traps
; are those of autocode/syntax/routine.hpp.

@0
200 cold                        ; Initial transfer enters here. Whatever comes here later
280 boot                        ; has lost its way.
trap 100        (stray_jump

; restore. The indices travel in the last three longs of page 31, which no variable uses.
001 level       (restore
151 1
201 owners
270 level
280 v2
201 dumps
101 -15
677 0           (1              ; Sixteen sectors, to pages 16 to 31.
681 31
320 1
181 v1
101 -2
401 31.62       (3
411 indices+4
181 v3
594 0
trap 101        (2

=1              (cold
=0              (chapter        ; The first sector of the chapter in core.
=0              (level          ; How many downs are waiting for an up.
=0              (load           ; How many times rmp has been obeyed.
=0              (step_stage     ; How far int step has got.
=0 =0           (callers        ; For each level, the chapter to go back to,
=0 =0           (returns        ; and the order.
=48 =64         (dumps          ; Levels 0 and 2 share the first dump,
=0 =1           (owners         ; so we note which level last wrote each.
=0              (index_sum
=0              (index_other
=0 =0 =0 =0 =0 =0 (addresses    ; Of the suffixed variables given to a native routine.

; Mediums 32 to 39 are work space for machine orders. The bootstrap is needed only once, so it
; starts out there.
@32
010 cold        (boot
670 1
680 1
101 2.0
300 464                         ; Chapter 0.
590 across

@40
+0              (zero
+3.14159265358979 (pi
=9 =0 =0 =0     (index_long     ; An index in its last short makes this long equal to the index.
=0 =0 =0 =0     (factor_a       ; Order 54 multiplies indices put in the second shorts of these.
=0 =0 =0 =0     (factor_b
+0              (sum
+0              (product
+0              (comparand
+0              (saved_a

@58
=0 =0 =0 =0 =0 =0 =0 =0 =0 =0 =0 =0 (indices

@1.0
101 -2          (preserve
401 indices+4   (4
411 31.62
181 v4
200 level
001 level
151 1
211 owners
201 dumps
101 -15
677 0           (5
691 31
320 1
181 v5
594 0

; down and across: enter the chapter that starts at sector S, at the order in B1.
003 level       (down
173 2
090 v6
210 index_other
200 chapter
213 callers
304 0
213 returns
123 1
013 level
590 v9

103 -12         (across
677 0           (7              ; Three orders between transfers fit in the gap between sectors,
683 14                          ; so only the first can miss a turn of the drum.
320 1
183 v7
400 pi
410 31.28
330 13
210 chapter
591 0           (entering
trap 102        (6

003 level       (up
133 1
090 v8
trap 103
013 level       (8
203 returns
210 index_other
001 index_other
203 callers
590 v10

+0              (arguments      ; Values worked out for a native routine.
+0
+0
+0
+0

; The end of down and up. Save states rely on the places above, so it stands apart.
200 index_other (9
trap 96         (10             ; Stands for the rest of the original's work, and takes its time.
590 across
