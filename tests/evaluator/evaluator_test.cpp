#include <set>

#include <trackbench/errors.hpp>
#include <trackbench/evaluator.hpp>
#include <trackbench/generator.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

Evaluation by_validator(const Instance& instance, const Schedule& schedule) {
  const Report report = validate(instance, schedule);
  Evaluation found{report.objective, std::ssize(report.violations)};
  for (std::size_t term = 0; term < report.terms.size(); ++term)
    found.terms[term] = report.terms[term].cost;
  for (const Violation& violation : report.violations) ++found[violation.rule];
  return found;
}

Evaluation difference(Evaluation after, const Evaluation& before) {
  after.objective -= before.objective;
  after.violations -= before.violations;
  for (std::size_t term = 0; term < after.terms.size(); ++term)
    after.terms[term] -= before.terms[term];
  for (std::size_t rule = 0; rule < after.rules.size(); ++rule)
    after.rules[rule] -= before.rules[rule];
  return after;
}

Move any_move(const Evaluator& evaluator, Draws& draws) {
  const Instance& instance = evaluator.instance();
  const auto below = [&](auto count) { return draws.between(0, static_cast<int>(count) - 1); };
  const std::vector<int> sessions = evaluator.sessions();
  const auto block = BlockId(below(instance.blocks().size()));
  const auto room = RoomId(below(instance.rooms().size()));
  const int kind = below(20);
  if (sessions.empty() || (kind == 0 && std::ssize(sessions) < 3 * instance.series().size()))
    return Move::open_session(SeriesId(below(instance.series().size())), block, room);
  const int session = sessions[below(sessions.size())];
  if (kind == 1) return Move::close_session(session);
  if (kind < 4) return Move::swap_sessions(session, sessions[below(sessions.size())]);
  if (kind < 7 && instance.problem() == ProblemKind::Seats) {
    const int number = below(instance.persons().size() + 1) - 1;
    const auto person = number < 0 ? std::nullopt : std::optional(PersonId(number));
    return draws.percent(50) ? Move::set_chair(session, person)
                             : Move::set_organizer(session, person);
  }
  if (kind < 9 || instance.talks().empty()) return Move::move_session(session, block, room);
  const auto talk = TalkId(below(instance.talks().size()));
  if (kind == 9) return Move::remove_talk(talk);
  if (kind < 13) return Move::swap_talks(talk, TalkId(below(instance.talks().size())));
  return Move::place_talk(talk, session, below(instance.slots(evaluator.session(session).block)));
}

/// The rules and terms that some move has raised, and those that some move has lowered.
using Changed = std::set<std::pair<std::string_view, bool>>;

/// Makes random moves and undos, and compares everything with the validator after each.
void walk(Evaluator evaluator, int steps, Draws draws, Changed& changed) {
  const Instance& instance = evaluator.instance();
  std::vector<Schedule> earlier;
  Evaluation before = by_validator(instance, evaluator.schedule());
  REQUIRE(evaluator.total() == before);
  for (int step = 0; step < steps; ++step) {
    INFO("step " << step);
    Evaluation change;
    if (!earlier.empty() && draws.percent(step % 200 < 150 ? 15 : 80)) {
      change = evaluator.undo();
      REQUIRE(evaluator.schedule() == earlier.back());
      earlier.pop_back();
    } else {
      const Move move = any_move(evaluator, draws);
      earlier.push_back(evaluator.schedule());
      change = evaluator.price(move);
      REQUIRE(evaluator.schedule() == earlier.back());
      REQUIRE(evaluator.apply(move) == change);
    }
    const Evaluation after = by_validator(instance, evaluator.schedule());
    REQUIRE((evaluator.total() == after && change == difference(after, before)));
    before = after;
    for (const Rule rule : evaluator.rules()) {
      if (change[rule] != 0) changed.emplace(to_string(rule), change[rule] > 0);
    }
    for (std::size_t term = 0; term < evaluator.terms().size(); ++term) {
      if (change.terms[term] != 0) changed.emplace(evaluator.terms()[term], change.terms[term] > 0);
    }
  }
}

/// One session of five slots, and talks of the given lengths, of which the last has no session.
Evaluator one_session(const std::vector<int>& lengths, const std::vector<int>& slots) {
  InstanceData data{.slots_per_session = 5, .preferences = Preferences()};
  data.blocks.add({"block"});
  data.rooms.add({"room"});
  data.tracks.add({"track"});
  data.preferences->blocks.add({{540, 600}});
  data.preferences->tracks.add({});
  for (const int length : lengths) {
    data.talks.add({std::to_string(data.talks.size())});
    data.preferences->talks.add({length});
  }
  Session session;
  for (const int talk : slots)
    session.talks.push_back(talk < 0 ? std::nullopt : std::optional(TalkId(talk)));
  return Evaluator(Instance(data), {{session}});
}

std::vector<int> slots_after(Evaluator evaluator, const Move& move) {
  evaluator.apply(move);
  std::vector<int> slots;
  for (const auto talk : evaluator.session(0).talks) slots.push_back(talk ? index_of(*talk) : -1);
  return slots;
}

}  // namespace

TEST_CASE("the evaluator agrees with the validator on every rule of seats") {
  Changed changed;
  for (int seed = 1; seed <= sized(60, 12); ++seed) {
    INFO("seed " << seed);
    const Instance instance = random_instance(seed, {4, 14, 4, 3, 7, true, false, seed % 3 != 0});
    if (instance.blocks().empty() || instance.rooms().empty() || instance.tracks().empty())
      continue;
    walk(Evaluator(instance), sized(600, 300), Draws(seed), changed);
  }
  walk(Evaluator(workshop(), workshop_schedule()), 600, Draws(1), changed);
  const Generated large = generate({.settings = {{"talks", "60"},
                                                 {"joint_sessions", "0.5"},
                                                 {"own_sessions", "0.5"},
                                                 {"co_presenters", "0.5"},
                                                 {"closed_rooms", "0.1"},
                                                 {"room_lists", "0.5"}}});
  walk(Evaluator(large.instance, *large.certificate.schedule), sized(3000, 200), Draws(2), changed);
  CHECK(changed.size() == 2 * (15 + 1));
}

TEST_CASE("the evaluator agrees with the validator on every term of preferences") {
  Changed changed;
  for (int seed = 1; seed <= sized(40, 8); ++seed) {
    INFO("seed " << seed);
    const Instance instance = random_conference(seed, {4, 14, 5, 3, 7}, seed % 2 == 0 ? 100 : 60);
    if (instance.blocks().empty() || instance.rooms().empty() || instance.tracks().empty())
      continue;
    walk(Evaluator(instance), sized(400, 200), Draws(seed), changed);
  }
  const Generated large =
      generate({"conference", {{"talks", "40"}, {"weights", "random"}, {"ordered_tracks", "0.5"}}});
  walk(Evaluator(large.instance, *large.certificate.schedule), sized(2000, 200), Draws(2), changed);
  CHECK(changed.size() == 2 * (4 + preference_term_count));
}

TEST_CASE("a placed talk shifts the others only as far as is needed") {
  using Slots = std::vector<int>;
  const auto placed = [](const Slots& lengths, const Slots& slots, int talk, int slot) {
    return slots_after(one_session(lengths, slots), Move::place_talk(TalkId(talk), 0, slot));
  };
  CHECK(placed({1, 1, 1}, {0, -1, -1, 1}, 2, 1) == Slots{0, 2, -1, 1});
  CHECK(placed({1, 1, 1}, {0, 1}, 2, 0) == Slots{2, 0, 1});
  CHECK(placed({1, 1, 2}, {-1, 0, -1, -1, 1}, 2, 3) == Slots{-1, 0, 1, 2, 2});
  CHECK(placed({2, 2, 1}, {0, 0, 1, 1, 2}, 0, 3) == Slots{1, 1, 2, 0, 0});
  CHECK(placed({2, 2, 2}, {0, 0, -1, 1, 1}, 2, 2) == Slots{0, 0, 2, 2, 1, 1});
  CHECK(slots_after(one_session({1, 1, 3}, {-1, -1, 0, -1, 1}),
                    Move::swap_talks(TalkId(2), TalkId(0))) == Slots{-1, 2, 2, 2, 1});
}

TEST_CASE("sessions keep their numbers, and are found by their cells and talks") {
  const Schedule schedule = workshop_schedule();
  const Session& second = schedule.sessions[1];
  Evaluator evaluator(workshop(), schedule);
  CHECK(evaluator.schedule() == schedule);
  CHECK(evaluator.session_in(second.block, second.room) == 1);
  CHECK(evaluator.place_of(*second.talks[0])->session == 1);
  evaluator.apply(Move::move_session(2, second.block, second.room));
  CHECK(evaluator.session_in(second.block, second.room) == 1);
  evaluator.apply(Move::close_session(1));
  CHECK(evaluator.session_in(second.block, second.room) == 2);
  CHECK_FALSE(evaluator.place_of(*second.talks[0]));
  CHECK((evaluator.next_session() == 1 && evaluator.sessions()[1] == 2));
  evaluator.undo();
  CHECK(evaluator.next_session() == std::ssize(schedule.sessions));
}

TEST_CASE("a wrong move throws, and changes nothing") {
  Evaluator evaluator(workshop(), workshop_schedule());
  CHECK_THROWS_WITH(evaluator.undo(), contains("no move is left"));
  for (const Move& move : {Move::place_talk(TalkId(0), 99, 0), Move::place_talk(TalkId(0), 0, 99),
                           Move::swap_talks(TalkId(0), TalkId(99)), Move::close_session(-1),
                           Move::swap_sessions(0, 99), Move::open_session(SeriesId(99), {}, {}),
                           Move::move_session(0, {}, RoomId(99)), Move::set_chair(0, PersonId(99)),
                           Move{Move::Kind(9)}})
    CHECK_THROWS_AS(evaluator.apply(move), InputError);
  CHECK(evaluator.schedule() == workshop_schedule());
  CHECK_THROWS_WITH(evaluator.undo(), contains("no move is left"));
  CHECK_THROWS_WITH(one_session({1}, {}).price(Move::set_chair(0, {})),
                    contains("only the sessions of"));
  CHECK_THROWS_AS(one_session({1, 1}, {0, 1, 0}), SubmissionError);
  CHECK_THROWS_WITH(one_session({2}, {0}), contains("does not fill 2 slots"));
}

TEST_CASE("a first schedule is valid, repeatable and not optimised") {
  const Generated generated = generate({GENERATE("realistic", "conference"), {{"talks", "120"}}});
  const std::optional<Schedule> first = first_schedule(generated.instance, {.seed = 3});
  REQUIRE(first);
  const Report report = validate(generated.instance, *first);
  CHECK(report.valid());
  CHECK(report.objective > generated.objective);
  CHECK(first_schedule(generated.instance, {.seed = 3}) == first);
}

TEST_CASE("there is no first schedule for an infeasible instance") {
  CHECK_FALSE(first_schedule(generate({"infeasible", {{"talks", "40"}}}).instance));
}

}  // namespace trackbench::testing
