(The hours of daylight through the year, in Ferranti's own form.

 The data is a latitude in degrees: try 70, or -34.6 for Buenos Aires.
 Two chapters run in the same pages, so each brings the other from the drum.
 The months are taken as equal, the sun as a point, and the air as absent.)

T
HOURS OF DAYLIGHT ON THE 21ST OF EACH MONTH
~~

x1=40,  (The tangent of the latitude)
x2=42,  (How far the year has turned since the March equinox)
x3=44,  (Work space)

C1
R1
Q19,  (Read the latitude)
500 v10
Q5,  (tan)
410 x1
400 v11
410 x2
102 -11,  (B2 counts the months, up to 0)

400 x2 (1
Q6,  (sin)
500 v12,  (The sun's declination)
Q5
500 x1
410 x3,  (The sine of sunset's angle past six o'clock)
440 2,  (Medium 2 holds -1)
490 v2,  (The sun never sets)
400 x3
450 2
490 v3
400 2,  (The sun never rises)
590 v4
400 v13 (2
590 v4
400 x3 (3
Q16 (4,  (arcsin)
500 v14
420 v15
D v/2,  (Down to chapter 2, with the hours in A)

400 x2
420 v16
410 x2
172 0
182 v1
620 30,  (Carriage return and line feed)
620 13
990

+0.0174532925 (10,  (A degree)
-1.04719755 (11,  (January is two months before the equinox)
+0.409105177 (12,  (The tilt of the earth's axis, 23.44 degrees)
+1 (13
+7.63943727 (14,  (24 over pi)
+12 (15
+0.523598776 (16,  (A month)

C2
R2
410 x3
101 *,  (Print A, with two figures before the point and one after)
590 v/3
=2,=1
620 27,  (Letter shift, and the month's name)
632 v3
632 v4
632 v5
620 0
620 14

400 x3,  (A star for each half hour)
450 v6
590 v2
620 3 (1
450 v7
490 v1 (2
U

(The first, second and third letters of the months.)
(B2 counts back from December.)
=10,=6,=13,=1,=13,=10,=10,=1,=19,=15,=14,=4 (3
=1,=5,=1,=16,=1,=21,=21,=21,=5,=3,=15,=5 (4
=14,=2,=18,=18,=25,=14,=12,=7,=16,=20,=22,=3 (5
+0.25 (6
+0.5 (7

R3
Q9
591 3

E v/1
53.5
