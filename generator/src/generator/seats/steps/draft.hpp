#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "generator/family.hpp"
#include "generator/sizes.hpp"

/// The steps from which the families of `seats` build an instance around a hidden schedule. The
/// first steps make the schedule. Each later step adds only data that this schedule satisfies, so
/// the finished instance is known to be feasible. A family runs the steps in the order of this
/// file.
namespace trackbench::generator::seats {

/// Stands for "no person", "no track", "no session" or "no block".
constexpr int none = -1;

/// A track, with its sessions in the hidden schedule.
struct DraftTrack {
  int size = 0;  ///< The number of talks.
  Seats attendance = 0;
  /// Whether the track's chairs are guests: staff who chair only such tracks. A family restricts
  /// the track to certain blocks by making the guests absent in all others.
  bool has_guest_chairs = false;
  /// Whether the track must be free to move to any block in which it has a chair. It then gets no
  /// room list, no nominee and no presenter who has another talk or duty.
  bool is_movable = false;
  /// Whether this is a dummy track whose one session reserves a cell for a room closure.
  /// Placeholders come last in `DraftInstance::tracks`.
  bool is_placeholder = false;
  std::vector<int> sessions;    ///< Indices into `DraftInstance::sessions`.
  std::vector<int> chairs;      ///< The pool of persons who may chair its sessions.
  std::vector<int> organizers;  ///< The pool of persons who may organize them.
  std::vector<int> rooms;       ///< The rooms that it may use. Empty means all.
};

/// The data of a listed session, which the instance describes individually. Where a pool or the
/// room list is empty, the session uses that of its tracks.
struct ListedData {
  Seats attendance = 0;
  int partner = none;     ///< The second track of a joint session.
  int partner_talks = 0;  ///< How many talks, at the session's end, are the partner's.
  std::vector<int> chairs;
  std::vector<int> organizers;
  std::vector<int> rooms;
  std::vector<int> talks;  ///< The talks that the session must hold.
};

/// A session of the hidden schedule.
struct DraftSession {
  int track = 0;
  int block = 0;
  int first_talk = 0;  ///< An index into `DraftInstance::talks`.
  int talks = 0;  ///< The number of talks. They are consecutive there, and fill the first slots.
  int room = 0;
  int chair = none;
  int organizer = none;
  std::optional<ListedData> listed;

  bool is_joint() const { return listed && listed->partner != none; }
};

/// A talk, with its session in the hidden schedule.
struct DraftTalk {
  int session = 0;
  int presenter = none;
  bool is_nominee = false;
  std::vector<int> co_presenters;
};

/// How the random data of an instance is made to agree with the hidden schedule.
enum class Planting {
  /// The schedule is fixed, and the data is drawn to fit it. Statistics of the instance can then
  /// give hints about the schedule. Version 1 of a family works this way.
  ScheduleFirst,
  /// Pools and absences are drawn independently of the schedule. Its talks and duties are then
  /// rearranged to fit them, and the data changes only where that fails. Version 2 works this way.
  DataFirst,
  /// The data need not agree with the schedule, so the instance may be infeasible. The schedule
  /// only determines the sessions, the rooms and the room lists.
  None,
};

/// An instance under construction, together with its hidden schedule.
struct DraftInstance {
  SettingValues values;
  RandomStreams streams;
  Planting planting;
  std::vector<int> block_slots;  ///< The number of slots in each block.
  std::vector<DraftTrack> tracks;
  std::vector<DraftSession> sessions;
  std::vector<DraftTalk> talks;
  std::vector<Seats> capacities;           ///< The capacity of each room.
  std::vector<std::vector<int>> closures;  ///< For each room, the blocks in which it is closed.
  /// Persons are numbered in this order: guest chairs, other staff, everyone else. Each of these
  /// three counts includes the one before it.
  int guests = 0;
  int staff = 0;
  int persons = 0;
  std::vector<std::vector<int>> absences;  ///< For each person, the blocks that they miss.
  /// For each member of staff, the first track whose drawn pools contain them, or `none`.
  std::vector<int> track_of_staff;

  int block_count() const { return static_cast<int>(block_slots.size()); }
  int track_count() const { return static_cast<int>(tracks.size()); }
  int room_count() const { return static_cast<int>(capacities.size()); }
  int blocks_per_day() const { return *values.count("blocks_per_day"); }
  /// Until `draw_absences` has run, this uses the result of `draw_tentative_absences`.
  bool is_absent(int person, int block) const;
  /// For each block, the indices of its sessions in ascending order.
  std::vector<std::vector<int>> sessions_by_block() const;
  /// The talk's track. In a joint session this may be the partner track.
  int track_of(int talk) const;
};

/// The keys of all settings that these steps read, followed by a family's extra keys.
std::vector<std::string_view> common_keys(const std::vector<std::string_view>& extra = {});

// Step 1: sizes.

/// Chooses the blocks and the track sizes, and calls the next two functions. If track sizes are
/// skewed, at least `one_session_tracks` tracks fit into a single session.
DraftInstance start_draft(const SettingValues& values, const RandomStreams& streams,
                          Planting planting, int one_session_tracks = 0);
/// Gives each track its attendance.
void draw_attendance(DraftInstance& draft);
/// Adds one placeholder track for each cell that will be closed.
void add_closure_placeholders(DraftInstance& draft);

// Step 2: the blocks of the sessions.

/// For each track, the blocks in which it has a session.
using BlockAssignment = std::vector<std::vector<int>>;

/// The tracks in descending order of attendance, with ties broken at random.
std::vector<int> tracks_by_attendance(const DraftInstance& draft);
/// Goes through `tracks` in order, and gives each the blocks with the fewest sessions so far. A
/// track with guest chairs is restricted to `guest_blocks`, unless that list is empty.
BlockAssignment assign_blocks_in_order(const DraftInstance& draft, const std::vector<int>& tracks,
                                       const std::vector<int>& guest_blocks);
/// Spreads the well attended sessions evenly over the blocks, so that the hidden schedule attains
/// the seating bound.
BlockAssignment assign_blocks_evenly(const DraftInstance& draft);
/// Gives each track consecutive blocks, as real conferences do. A track that reaches the last block
/// continues in the first.
BlockAssignment assign_consecutive_blocks(const DraftInstance& draft);
/// The largest number of sessions in one block.
int most_parallel_sessions(const DraftInstance& draft, const BlockAssignment& assignment);
/// The setting `rooms`, or else the fewest rooms that the assignment and the setting `fill` allow.
/// Throws Refusal if the given rooms are too few.
int count_rooms(const DraftInstance& draft, const BlockAssignment& assignment);

// Step 3: sessions and rooms.

/// Creates the sessions and their talks. A track's empty slots are spread over its sessions.
void create_sessions(DraftInstance& draft, const BlockAssignment& assignment);
/// Draws the capacities, assigns the rooms of each block optimally, and calls the next two
/// functions. If the hidden schedule attains the seating bound before these two functions run, it
/// still does afterwards.
void assign_rooms(DraftInstance& draft, int rooms);
/// Removes the placeholders, and closes the cells that they had.
void close_rooms(DraftInstance& draft);
/// Chooses the listed and the joint sessions, and gives each its own attendance.
void choose_listed_sessions(DraftInstance& draft);

// Step 4: people and further rules.

/// Calls the next seven functions in order.
void draw_people_and_rules(DraftInstance& draft);
/// Sets the size of the staff, and draws the pools of chairs and organizers.
void draw_staff(DraftInstance& draft);
/// Gives each session a chair and an organizer, and enlarges a pool where necessary.
void assign_staff(DraftInstance& draft);
/// Gives each talk its presenters, and sets the number of persons.
void draw_presenters(DraftInstance& draft);
/// Draws each person's absences, except those that clash with the hidden schedule.
void draw_absences(DraftInstance& draft);
/// Marks some talks as best-paper nominees.
void draw_nominees(DraftInstance& draft);
/// Restricts some tracks to a list of rooms.
void draw_room_lists(DraftInstance& draft);
/// Gives the listed sessions their pools, their room lists and the talks that they must hold.
void complete_listed_sessions(DraftInstance& draft);

/// The number of rooms on a room list, unless the hidden schedule needs more.
int room_list_length(const DraftInstance& draft);
/// Draws absences for the first `persons` persons with the same random numbers as `draw_absences`,
/// but keeps those that clash with the hidden schedule. `Planting::DataFirst` then rearranges
/// duties and talks to avoid these absences.
void draw_tentative_absences(DraftInstance& draft, int persons);

// Step 5: the instance.

/// The result of `to_instance`.
struct ConvertedDraft {
  BuiltInstance built;  ///< Its certificate holds the hidden schedule, if one was planted.
  std::vector<PersonId> person_id;  ///< The id in the instance of each person of the draft.
};

/// Converts the draft, and renumbers talks and persons so that ids do not reveal the schedule.
ConvertedDraft to_instance(const DraftInstance& draft);

/// Runs steps 3 to 5, for a family that changes nothing between them.
BuiltInstance finish_draft(DraftInstance& draft, const BlockAssignment& assignment);

}  // namespace trackbench::generator::seats
