% The instance. Everything is numbered from 0.
set of int: Talk;
set of int: Person;
set of int: Track;
set of int: Room;
set of int: Block;
int: best_paper_cap;
array[Block] of int: slots;
array[Room] of int: capacity;
array[Person] of set of int: unavailable;
array[Room] of set of int: closed;
array[Talk] of set of int: presenters;
array[Talk] of int: track;
array[Track] of set of int: nominees;

% A series is either all plain sessions of a track, and then has the track's number, or one listed
% session.
set of int: Series;
array[Track] of set of int: track_series;
array[Talk] of set of int: homes;  % The series that may hold the talk.
array[Series] of set of int: tracks;
array[Series] of int: attendance;
array[Series] of int: sessions;
array[Series] of set of int: chairs;
array[Series] of set of int: organizers;
array[Series] of set of int: rooms;

function int: missing(int: t, int: r) = max(0, attendance[t] - capacity[r]);

% The output has the layout of a Gurobi solution file: the objective, and each variable that is 1.
function string: line(string: name, array[int] of int: indices) =
  name ++ "[" ++ join(",", [show(i) | i in indices]) ++ "] 1\n";
