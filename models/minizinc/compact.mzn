% A post is a person who may chair or organize for a series.
set of int: Post;
array[Post] of int: post_person;
array[Post] of int: post_series;
array[Person] of set of int: person_posts;
array[Series] of set of int: series_posts;
array[Person] of set of int: person_talks;
array[Track] of set of int: track_talks;
set of int: slotted;  % The talks whose slots must be decided. Most instances have none.

% With room lists, the model chooses rooms. Without them, it counts missing seats by level. The
% levels are the attendances and capacities, in descending order.
bool: has_room_lists;
set of int: Seated = if has_room_lists then Series else 0..-1 endif;
set of int: Level;
array[Level] of int: seats;

array[Series, Block] of var bool: held;
array[Talk, Block] of var bool: talk;
array[Post, Block] of var bool: duty;
array[Seated, Room, Block] of var bool: room;
set of int: SlottedTalk = if card(slotted) > 0 then Talk else 0..-1 endif;
array[SlottedTalk] of var 0..max([1] ++ [slots[b] | b in Block]) - 1: slot;

constraint forall(s in Series)(sum(b in Block)(held[s, b]) = sessions[s]);
constraint forall(t in Track, b in Block)(sum(s in track_series[t])(held[s, b]) <= 1);
constraint forall(k in Talk)(sum(b in Block)(talk[k, b]) = 1);
constraint forall(k in Talk, b in Block)(talk[k, b] -> exists(s in homes[k])(held[s, b]));

% A track's talks in a block share one session. So do the talks of all tracks of a joint session, in
% the block where that session is held.
function var bool: binds(int: s, int: b) = s in Track \/ held[s, b];
function set of int: talks_of(int: s) = {k | t in tracks[s], k in track_talks[t]};
set of int: Joint = {s | s in Series where card(tracks[s]) > 1};
constraint forall(s in Track union Joint, b in Block)(
  binds(s, b) -> sum(k in talks_of(s))(talk[k, b]) <= slots[b]);

% A track's nominees share a block. A joint session with the nominees of several tracks counts once
% towards the best-paper cap.
function var int: nominated(set of int: some, int: b) =
  sum(t in some where card(nominees[t]) > 0)(talk[min(nominees[t]), b]);
constraint forall(t in Track, k in nominees[t], b in Block)(
  talk[k, b] = talk[min(nominees[t]), b]);
constraint forall(b in Block)(
  nominated(Track, b) - sum(s in Joint)(held[s, b] * max(0, nominated(tracks[s], b) - 1))
  <= best_paper_cap);

% Staff
constraint forall(s in Series, b in Block)(held[s, b] ->
  exists(q in series_posts[s] where post_person[q] in chairs[s])(duty[q, b]) /\
  exists(q in series_posts[s] where post_person[q] in organizers[s])(duty[q, b]));
constraint forall(q in Post, b in Block)(duty[q, b] -> held[post_series[q], b]);

% Nobody is in two places at once. For the talks that are not in `slotted`, slots without a clash
% then exist by Koenig's edge-colouring theorem.
constraint forall(k in Talk, p in presenters[k], b in unavailable[p])(not talk[k, b]);
constraint forall(q in Post, b in unavailable[post_person[q]])(not duty[q, b]);
constraint forall(p in Person, b in Block)(
  sum(q in person_posts[p])(duty[q, b]) <= 1 /\
  sum(k in person_talks[p])(talk[k, b]) <= slots[b]);
constraint forall(k in Talk, p in presenters[k], q in person_posts[p]
                  where not (track[k] in tracks[post_series[q]]))(
  forall(b in Block)(not talk[k, b] \/ not duty[q, b]));
predicate take_turns(set of int: some, int: b) = forall(j, k in some intersect slotted where j < k)(
  talk[j, b] /\ talk[k, b] -> slot[j] != slot[k]);
constraint forall(k in SlottedTalk diff slotted)(slot[k] = 0);
constraint forall(k in slotted, b in Block)(talk[k, b] -> slot[k] < slots[b]);
constraint forall(p in Person, b in Block)(take_turns(person_talks[p], b));
constraint forall(s in Track union Joint, b in Block)(binds(s, b) -> take_turns(talks_of(s), b));

% Rooms
constraint forall(b in Block)(sum(s in Series)(held[s, b]) <= sum(r in Room)(not (b in closed[r])));
constraint forall(s in Seated, b in Block)(sum(r in Room)(room[s, r, b]) = held[s, b]);
constraint forall(s in Seated, r in Room, b in Block where not (r in rooms[s]) \/ b in closed[r])(
  not room[s, r, b]);
constraint forall(r in Room, b in Block)(sum(s in Seated)(room[s, r, b]) <= 1);

% short[v] counts, over all blocks, the sessions that need seats[v] seats, beyond the open rooms
% that have as many. The lower bound on short[v] is a redundant constraint.
array[Level] of var 0..sum(sessions): short;
constraint forall(v in Level)(
  let {
    set of int: needy = {s | s in Series where attendance[s] >= seats[v]};
    array[Block] of int: large = array1d(Block,
      [sum(r in Room)(capacity[r] >= seats[v] /\ not (b in closed[r])) | b in Block]);
  } in
  short[v] = sum(b in Block)(max(0, sum(s in needy)(held[s, b]) - large[b])) /\
  short[v] >= sum(s in needy)(sessions[s]) - sum(large));

var 0..sum(s in Series)(sessions[s] * attendance[s]): missing_seats;
constraint missing_seats =
  sum(v in Level)((seats[v] - if v + 1 in Level then seats[v + 1] else 0 endif) * short[v]) +
  sum(s in Seated, r in Room, b in Block)(missing(s, r) * room[s, r, b]);

solve minimize missing_seats;

output ["# Objective value = \(missing_seats)\n"] ++
  [line("held", [s, b]) | s in Series, b in Block where fix(held[s, b])] ++
  [line("talk", [k, b]) | k in Talk, b in Block where fix(talk[k, b])] ++
  [line("duty", [post_person[q], post_series[q], b]) | q in Post, b in Block where fix(duty[q, b])] ++
  [line("room", [s, r, b]) | s in Seated, r in Room, b in Block where fix(room[s, r, b])] ++
  [line("slot", [k, b, fix(slot[k])]) | k in slotted, b in Block where fix(talk[k, b])];
