Model status
Optimal

# Primal solution values
Feasible
Objective 9
# Columns 36
held[0,0] 1
held[0,1] 1
held[1,0] 1
held[1,1] 0
talk[0,0] 1
talk[1,0] 1
talk[1,1] 0
talk[2,0] 0
talk[2,1] 1
talk[3,0] 1
talk[4,0] 1
talk[4,1] 0
duty[2,0,0] 1
duty[2,0,1] 1
duty[3,1,0] 1
duty[3,1,1] 0
duty[4,0,0] 0
duty[4,0,1] 0
duty[5,1,0] 0
duty[5,1,1] 0
short[30,0] 1
short[30,1] 1
short[28,0] 0
short[28,1] 0
short[25,0] 1
short[25,1] 0
short[20,0] 0
short[20,1] 0
spare[30,0] 0
spare[30,1] 0
spare[28,0] 0
spare[28,1] 0
spare[25,0] 0
spare[25,1] 0
spare[20,0] 0
spare[20,1] 1
# Rows 39
session_count[0] 2
session_count[1] 1
talk_once[0] 1
talk_once[1] 1
talk_once[2] 1
talk_once[3] 1
talk_once[4] 1
in_session[0,0] 0
in_session[1,0] 0
in_session[2,0] -1
session_size[0,0] 0
together[1,0] 0
has_chair[0,0] 0
has_organizer[0,0] 0
in_session[3,0] 0
in_session[4,0] 0
session_size[1,0] 0
has_chair[1,0] 0
has_organizer[1,0] 0
room_count[0] 2
seating[30,0] 0
seating[28,0] 1
seating[25,0] 0
seating[20,0] 1
in_session[1,1] -1
in_session[2,1] 0
session_size[0,1] -1
together[1,1] 0
has_chair[0,1] 0
has_organizer[0,1] 0
in_session[4,1] 0
session_size[1,1] 0
has_chair[1,1] 0
has_organizer[1,1] 0
room_count[1] 1
seating[30,1] 0
seating[28,1] 1
seating[25,1] 0
seating[20,1] 1

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
