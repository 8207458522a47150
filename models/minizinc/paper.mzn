% The integer program of Riquelme et al. (2022), section 4. Sessions are numbered series by series.
set of int: Session = 0..sum(sessions) - 1;
int: N = max([1] ++ [slots[b] | b in Block]);
set of int: Slot = 0..N - 1;
array[Session] of int: owner = array1d(Session, [t | t in Series, i in 1..sessions[t]]);
function int: first(int: t) = sum(u in 0..t - 1)(sessions[u]);
% A track without listed sessions has interchangeable sessions, so its nominees go into the first.
set of int: BestPaperTrack = {t | t in Track where card(nominees[t]) > 0};
set of int: PlainTrack = {t | t in Track where card(track_series[t]) = 1 /\ sessions[t] > 0};

array[Talk, Session, Slot] of var bool: x;
array[Person, Session, Slot] of var bool: w;
array[Person, Session] of var bool: c;
array[Person, Session] of var bool: o;
array[Session, Room, Block] of var bool: y;

% (9) to (11), with the slots of each block
constraint forall(k in Talk)(sum(s in Session, l in Slot)(x[k, s, l]) = 1);
constraint forall(s in Session)(sum(k in Talk, l in Slot)(x[k, s, l]) <= N);
constraint forall(s in Session, l in Slot)(
  sum(k in Talk)(x[k, s, l]) + sum(r in Room, b in Block where l >= slots[b])(y[s, r, b]) <= 1);

% (12), (13), and the parameter F
constraint forall(s in Session)(sum(r in Room, b in Block)(y[s, r, b]) = 1);
constraint forall(r in Room, b in Block)(sum(s in Session)(y[s, r, b]) <= (not (b in closed[r])));
constraint forall(s in Session, r in Room diff rooms[owner[s]], b in Block)(not y[s, r, b]);

% (14) to (17), and the cap of section 3
constraint forall(k in Talk, s in Session where not (owner[s] in homes[k]), l in Slot)(
  not x[k, s, l]);
constraint forall(k in Talk, p in presenters[k], s in Session, l in Slot)(x[k, s, l] -> w[p, s, l]);
predicate holds(int: s, int: k) = exists(l in Slot)(x[k, s, l]);
constraint forall(t in BestPaperTrack intersect PlainTrack, k in nominees[t])(holds(first(t), k));
constraint forall(t in BestPaperTrack diff PlainTrack, k in nominees[t], s in Session)(
  holds(s, k) = holds(s, min(nominees[t])));
constraint forall(t in Track, b in Block)(
  sum(s in Session where t in tracks[owner[s]], r in Room)(y[s, r, b]) <= 1);
constraint forall(b in Block)(
  sum(s in Session, r in Room)(y[s, r, b] /\
    exists(t in tracks[owner[s]] intersect BestPaperTrack)(holds(s, min(nominees[t]))))
  <= best_paper_cap);

% (18), and (21) with sigma as the conjunction that (22) to (24) spell out
constraint forall(p in Person, s in Session, l in Slot, r in Room, b in unavailable[p])(
  not w[p, s, l] \/ not y[s, r, b]);
constraint forall(p in Person, b in Block, l in Slot)(
  sum(s in Session, r in Room)(w[p, s, l] /\ y[s, r, b]) <= 1);

% (25) to (28)
constraint forall(s in Session, r in Room, b in Block)(y[s, r, b] ->
  exists(p in chairs[owner[s]])(c[p, s]) /\ exists(p in organizers[owner[s]])(o[p, s]));
constraint forall(p in Person, s in Session, l in Slot)((c[p, s] \/ o[p, s]) -> w[p, s, l]);

% (29)
var 0..sum(t in Series)(sessions[t] * attendance[t]): missing_seats;
constraint missing_seats =
  sum(s in Session, r in Room, b in Block)(missing(owner[s], r) * y[s, r, b]);

solve :: bool_search(array1d(y) ++ array1d(x), input_order, indomain_max) minimize missing_seats;

output ["# Objective value = \(missing_seats)\n"] ++
  [line("x", [k, s, l]) | k in Talk, s in Session, l in Slot where fix(x[k, s, l])] ++
  [line("y", [s, r, b]) | s in Session, r in Room, b in Block where fix(y[s, r, b])] ++
  [line("c", [p, s]) | p in Person, s in Session where fix(c[p, s])] ++
  [line("o", [p, s]) | p in Person, s in Session where fix(o[p, s])];
