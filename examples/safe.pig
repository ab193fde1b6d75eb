(Crack the safe: a game for the ten hand switches, in Ferranti's own form.

 At each halt, set the switches on the console, from 0 to 1023, and go on.
 Changing one switch at a time is sure to open the safe in eleven tries.
 How few do you need?)

T
CRACK THE SAFE
SET ANY NUMBER ON THE SWITCHES. I SCRAMBLE IT INTO A SECRET PATTERN.
THEN TRY PATTERNS. I SAY HOW MANY OF THE TEN SWITCHES ARE RIGHT.
~~

x1=40,  (The secret)
x2=40+,  (The try)

C1
R1
990
610 x1
200 x1
327 0,  (S is added to n, so this doubles S)
327 0
220 x1
320 421,  (Five times the number, plus 421)
210 x1
340 0
260 x1,  (Exclusive or with its own half)
210 x1
102 0,  (B2 counts the tries)

R2
990
610 x2
122 1
302 0
Q11,  (Print the number of the try)

200 x2,  (Print the switches, from the top)
103 -9
290 v2 (1
620 1
590 v3
620 16 (2
327 0 (3
173 0
183 v1
620 14
620 14

200 x2,  (Count in B4 those that agree with the secret)
260 x1
104 10
103 -9
290 v5 (4
134 1
327 0 (5
173 0
183 v4
174 10
090 v/3

634 v6,  (The count, and the word RIGHT)
620 14
101 -6
631 v7 (8
181 v8
590 v

=16 (6,=1,=2,=19,=4,=21,=22,=7,=8,=25
=27,=18,=9,=7,=8,=20,=0 (7

R3
101 -7,  (OPEN, and a new line)
631 v4 (1
181 v1

101 -200,  (A whoop: each click comes sooner than the last)
580 0 (2
301 -12
380 *
171 0
181 v2
590 *,  (A loop stop)

=27,=15,=16,=5,=14,=0,=30,=13 (4

E v/1
