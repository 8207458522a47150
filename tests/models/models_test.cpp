#include <set>
#include <unordered_set>

#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/text.hpp"
#include "models/seats/models.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

struct Evaluation {
  std::set<std::string> broken;  ///< The names of the broken rows, without indices.
  Seats objective = 0;
  std::size_t known_names = 0;
};

/// Sets the named variables to 1, and all others to 0.
Evaluation evaluate(models::LinearModel& model, const std::unordered_set<std::string>& ones) {
  Evaluation result;
  std::vector<char> values;
  std::string name;
  model.for_each_variable([&](const models::Variable& variable) {
    name.clear();
    model.names.append_name(name, variable.symbol, "[]");
    values.resize(variable.symbol + 1);
    if (!ones.contains(name)) return;
    values.back() = 1;
    result.objective += variable.cost;
    ++result.known_names;
  });
  model.for_each_row([&](const models::LinearRow& row) {
    int sum = 0;
    for (const models::LinearTerm& term : row.terms)
      sum += values[term.variable] * term.coefficient;
    if (sum == row.bound) return;
    if (row.sense == (sum < row.bound ? models::Sense::AtMost : models::Sense::AtLeast)) return;
    name.clear();
    model.names.append_name(name, row.symbol, "[]");
    result.broken.insert(name.substr(0, name.find('[')));
  });
  return result;
}

/// The sessions must stand track by track.
std::unordered_set<std::string> paper_variables(const Instance& instance,
                                                const Schedule& schedule) {
  std::unordered_set<std::string> ones;
  for (std::size_t s = 0; s < schedule.sessions.size(); ++s) {
    const Session& session = schedule.sessions[s];
    const std::string cell = fmt::format("{},{}", index_of(session.room), index_of(session.block));
    const auto present = [&](PersonId person, int slot) {
      ones.insert(fmt::format("w[{},{},{}]", index_of(person), s, slot));
      ones.insert(fmt::format("sigma1[{},{},{},{}]", index_of(person), s, slot, cell));
    };
    ones.insert(fmt::format("y[{},{}]", s, cell));
    ones.insert(fmt::format("c[{},{}]", index_of(*session.chair), s));
    ones.insert(fmt::format("o[{},{}]", index_of(*session.organizer), s));
    for (int slot = 0; slot < instance.max_slots(); ++slot) {
      present(*session.chair, slot);
      present(*session.organizer, slot);
      if (slot >= std::ssize(session.talks) || !session.talks[slot]) continue;
      ones.insert(fmt::format("x[{},{},{}]", index_of(*session.talks[slot]), s, slot));
      present(instance.talks()[*session.talks[slot]].presenter, slot);
    }
  }
  return ones;
}

void change_at_random(Schedule& schedule, const Instance& instance, Draws& draws) {
  Session& session = schedule.sessions[draws.between(0, 3)];
  Session& other = schedule.sessions[draws.between(0, 3)];
  const auto person = PersonId(draws.between(0, instance.persons().size() - 1));
  switch (draws.between(0, 5)) {
    case 0:
      session.room = RoomId(draws.between(0, 2));
      break;
    case 1:
    case 2:
      session.block = BlockId(draws.between(0, 2));
      break;
    case 3:
      (draws.percent(50) ? session.chair : session.organizer) = person;
      break;
    default:
      session.talks.resize(3);
      other.talks.resize(3);
      const int slot = draws.between(0, 2);
      std::swap(session.talks[slot], other.talks[draws.between(0, 2)]);
  }
}

}  // namespace

TEST_CASE("the paper's rows hold exactly for valid schedules, at their missing seats") {
  const Instance instance = workshop();
  const auto model = models::seats::paper_model(instance);
  std::set<std::string> ever_broken;
  int valid = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    Schedule schedule = workshop_schedule();
    change_at_random(schedule, instance, draws);
    const Report report = validate(instance, schedule);
    const Evaluation evaluation = evaluate(*model, paper_variables(instance, schedule));
    CHECK(evaluation.broken.empty() == report.valid());
    CHECK(evaluation.objective == report.missing_seats);
    ever_broken.insert(evaluation.broken.begin(), evaluation.broken.end());
    valid += report.valid() ? 1 : 0;
  }
  CHECK(valid > 10);
  CHECK(ever_broken == std::set<std::string>{"barred", "cap", "con11", "con13", "con14", "con16",
                                             "con17", "con18", "con21", "con25", "con27"});
}

TEST_CASE("Gurobi's solutions meet every row of the paper's model", "[.data]") {
  const auto folder = data_folder() / "third-party-schedules";
  int checked = 0;
  for (const auto& row : read_table(folder / "expected.csv")) {
    if (!row.at("schedule").ends_with(".plain")) continue;
    CAPTURE(row.at("schedule"));
    std::unordered_set<std::string> ones;
    const std::string text = read_file(folder / row.at("schedule"));
    for (const std::string_view word : split_words(text, " \r\n")) {
      if (word.ends_with(']')) ones.emplace(word);
    }
    const Instance instance =
        read_instance(data_folder() / "published" / (row.at("instance") + ".cs"));
    const Evaluation evaluation = evaluate(*models::seats::paper_model(instance), ones);
    CHECK(evaluation.broken.empty());
    CHECK(evaluation.known_names == ones.size());
    CHECK(evaluation.objective == std::stoll(row.at("missing_seats")));
    ++checked;
    if (sized(false, true)) break;  // Each model has millions of rows.
  }
  CHECK(checked > 0);
}

TEST_CASE("the size that the limit tests is an upper bound, and a close one") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = seed % 2 == 0 ? random_instance(seed) : tiny_further_instance(seed);
    const auto check = [&](Model model, const std::unique_ptr<models::LinearModel>& linear) {
      const auto nonzeros = static_cast<double>(linear->measure().nonzeros);
      CHECK(nonzeros <= models::seats::nonzeros_at_most(instance, model));
      CHECK(4 * nonzeros >= models::seats::nonzeros_at_most(instance, model));
    };
    check(Model::Paper, models::seats::paper_model(instance));
    check(Model::Compact, models::seats::compact_model(instance));
  }
}

TEST_CASE("MPS is the same however few coefficients are held at a time") {
  const TemporaryFolder folder;
  const auto model = models::seats::compact_model(workshop());
  model->measure();
  const auto written = [&](std::size_t window) {
    AtomicFile file(folder / "model.mps", Durability::Unsynced);
    models::write_mps(*model, "", file, window);
    file.commit();
    return read_file(folder / "model.mps");
  };
  for (const std::size_t window : {1, 7, 50}) CHECK(written(window) == written(1'000'000));
}

}  // namespace trackbench::testing
