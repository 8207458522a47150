// Tests the readers of .heu.sol files and of solutions of the paper's model. trackbench writes
// neither format, so these tests have writers of their own.
#include <algorithm>
#include <array>

#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "formats/seeds.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

template <typename Id>
int number_or_none(std::optional<Id> id) {
  return id ? index_of(*id) : -1;
}

std::string as_grids(const Schedule& schedule, const Instance& instance) {
  std::array<std::string, 5> grids;
  for (const RoomId room : instance.rooms().ids()) {
    for (const BlockId block : instance.blocks().ids()) {
      const auto found = std::find_if(
          schedule.sessions.begin(), schedule.sessions.end(),
          [&](const Session& session) { return session.room == room && session.block == block; });
      const bool is_used = found != schedule.sessions.end();
      Session session = is_used ? *found : Session();
      session.talks.resize(instance.slots(block));
      for (const auto talk : session.talks) {
        const Talk* row = talk ? &instance.talks()[*talk] : nullptr;
        grids[0] += fmt::format("{}{};", number_or_none(talk), row && row->best_paper ? "*" : "");
        grids[1] += fmt::format("{};", row ? index_of(row->presenter) : -1);
      }
      const std::string padding = repeated(is_used ? ";" : "-1;", instance.slots(block) - 1);
      grids[2] += fmt::format("{};{}", number_or_none(session.chair), padding);
      grids[3] += fmt::format("{};{}", number_or_none(session.organizer), padding);
      for (int grid = 0; grid < 4; ++grid) grids[grid] += ';';
      grids[4] += fmt::format("{};", is_used ? index_of(session.track) : -1);
    }
    for (std::string& grid : grids) grid += '\n';
  }
  return fmt::format("title\n{}\n{}\n{}\n{}\n{}", grids[0], grids[1], grids[2], grids[3], grids[4]);
}

/// A random schedule in the form that grids can hold.
Schedule gridded_schedule(std::uint64_t number, const Instance& instance) {
  Schedule schedule = random_schedule(number, instance);
  std::vector<Session>& sessions = schedule.sessions;
  const auto cell = [](const Session& session) { return std::pair(session.room, session.block); };
  std::sort(sessions.begin(), sessions.end(), [&](auto& a, auto& b) { return cell(a) < cell(b); });
  sessions.erase(std::unique(sessions.begin(), sessions.end(),
                             [&](auto& a, auto& b) { return cell(a) == cell(b); }),
                 sessions.end());
  for (Session& session : sessions) {
    session.talks.resize(instance.slots(session.block));
    while (!session.talks.empty() && !session.talks.back()) session.talks.pop_back();
  }
  return schedule;
}

}  // namespace

TEST_CASE("a schedule survives .heu.sol") {
  for (std::uint64_t number = 0; number < 100; ++number) {
    const Instance instance = random_instance(number, {.awkward_ids = number % 2 == 0});
    const Schedule schedule = gridded_schedule(number, instance);
    const std::string text = as_grids(schedule, instance);
    CAPTURE(number, text);
    Warnings warnings;
    CHECK(parse_schedule(text, "f", instance, warnings.sink()) == schedule);
    CHECK(warnings.text.empty());
  }
}

TEST_CASE("a schedule survives the paper's variables") {
  for (std::uint64_t number = 0; number < 100; ++number) {
    const Instance instance = random_instance(number, {.awkward_ids = number % 2 == 0});
    Schedule schedule;
    std::string text = "# Objective value = 3\n";
    for (const TrackId track : instance.tracks().ids()) {
      for (int nth = 0; nth < instance.session_count(track); ++nth) {
        const std::size_t s = schedule.sessions.size();
        Session session = random_schedule(100 * number + s, instance).sessions[0];
        session.track = track;
        text += fmt::format("y[{},{},{}] 1\n", s, index_of(session.room), index_of(session.block));
        if (session.chair) text += fmt::format("c[{},{}] 1\n", index_of(*session.chair), s);
        if (session.organizer) text += fmt::format("o[{},{}] 1\n", index_of(*session.organizer), s);
        for (std::size_t slot = 0; slot < session.talks.size(); ++slot) {
          const auto talk = session.talks[slot];
          text +=
              fmt::format("x[{},{},{}] {}\n", talk ? index_of(*talk) : 0, s, slot, talk ? 1 : 0);
        }
        schedule.sessions.push_back(session);
      }
    }
    schedule.claimed_objective = 3;
    CAPTURE(number, text);
    CHECK(parse_schedule(text, "f", instance) == schedule);
  }
}

TEST_CASE("numbers name rows by their ids, where those are 0 to n - 1 in another order") {
  InstanceData data = small_instance().data();
  std::swap(data.rooms[RoomId(0)], data.rooms[RoomId(1)]);
  std::reverse(data.talks.begin(), data.talks.end());
  const Instance reordered(data);
  for (const char* name : {"grids/small.heu.sol", "solution/paper.sol", "solution/cbc.sol"}) {
    const Report report = validate(reordered, parse_schedule(seed(name), name, reordered));
    CHECK(report.valid());
    CHECK(report.missing_seats == 9);
  }
}

TEST_CASE(".heu.sol is read as a spreadsheet saves it") {
  const std::string text = seed("grids/small.heu.sol");
  const Schedule clean = small_schedule(text);
  CHECK(small_schedule(with_all(text, '\n', ";;;\n")) == clean);
  CHECK(small_schedule(with_all(text, ';', ",")) == clean);
  CHECK(small_schedule(with_all(text, ';', "\t")) == clean);
  CHECK(small_schedule(text.substr(text.find('\n'))) == clean);
}

TEST_CASE("a damaged .heu.sol is refused with its place") {
  for (const Damage& damage : std::vector<Damage>{
           {"4;3;;", "4;3.5;;", "f:2: grid of talks, field 2: 3.5 is not a whole number"},
           {"4;3;;", "5;3;;", "looks numbered from 1"},
           {"4;3;;", "4;3;2;;", "f:2: grid of talks, field 3: expected an empty field"},
           {"4;3;;", "4;;", "f:2: grid of talks, field 2: a number is missing"},
           {"3;;;", "3;5;;", "f:8: grid of chairs, field 2: expected an empty field"},
           {"\n1;-1;", "\n-1;-1;", "f:14: grid of tracks, field 1: the cell has no track"},
           {"\n0;0;\n", "\n", "cut off"},
           {"\n0;0;\n", "\n0;0", "cut off"},
           {"\n0;0;\n", "\n0;0;\ndone\n", "f:16: there is more text"}}) {
    const std::string text = edited(seed("grids/small.heu.sol"), damage.old_part, damage.part);
    CHECK_THROWS_WITH(small_schedule(text), contains(damage.message));
  }
}

TEST_CASE("a .heu.sol with other presenters than the instance's earns a warning") {
  Warnings warnings;
  small_schedule(edited(seed("grids/small.heu.sol"), "5;0;;", "5;1;;"), warnings.sink());
  CHECK_THAT(warnings.text, contains("in 1 slot, the presenter"));
}

TEST_CASE("third-party schedules get the verdicts of an independent checker", "[.data]") {
  const auto folder = data_folder() / "third-party-schedules";
  const auto report_on = [&](const std::string& name, const std::string& file) {
    const Instance instance = read_instance(data_folder() / "published" / (name + ".cs"));
    const auto no_warning = [](const std::string& remark) { FAIL(remark); };
    return validate(instance, read_schedule(folder / file, instance, no_warning));
  };
  const auto rows = read_table(folder / "expected.csv");
  REQUIRE(rows.size() == 17);
  for (const auto& row : rows) {
    CAPTURE(row.at("schedule"));
    const Report report = report_on(row.at("instance"), row.at("schedule"));
    CHECK(report.valid() == (row.at("valid") == "true"));
    CHECK(report.missing_seats == std::stoll(row.at("missing_seats")));
    std::map<std::string, int> counts = {{"person-clash", 0}, {"unavailable", 0}};
    for (const Violation& one : report.violations) ++counts[std::string(to_string(one.rule))];
    for (const auto& [rule, count] : counts) CHECK(count == std::stoi(row.at(rule)));
  }
  const std::string name = "A173-P130-R9-B6-L4-T14-C0.2";
  CHECK_FALSE(report_on(name, name + ".cs.sol.plain").holds_schedule);
}

}  // namespace trackbench::testing
