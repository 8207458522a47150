# talks persons blocks rooms tracks slots blocks-per-day
5 6 2 2 2 2 4
# talk track presenter nominee
0 0 0 1
1 0 1 1
2 0 4 0
3 1 0 0
4 1 5 0
# person unavailable
0 1
1
2
3
4
5
# track attendance
0 30
1 25
# room capacity
0 20
1 28
# track chairs
0 2
1 3 5
# track organizers
0 2 4
1 3
