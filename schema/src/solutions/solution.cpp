#include "src/solutions/solution.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <fmt/core.h>

#include <trackbench/detail/limits.hpp>
#include <trackbench/detail/text.hpp>

namespace trackbench::detail {
namespace {

struct DecisionSpelling {
  std::string_view name;
  std::size_t index_count;
  std::string_view indices;
};

/// In the order of the enumeration.
constexpr std::array<DecisionSpelling, 10> decision_spellings = {{{"x", 3, "talk,session,slot"},
                                                                  {"y", 3, "session,room,block"},
                                                                  {"c", 2, "person,session"},
                                                                  {"o", 2, "person,session"},
                                                                  {"held", 2, "track,block"},
                                                                  {"talk", 2, "talk,block"},
                                                                  {"duty", 3, "person,track,block"},
                                                                  {"room", 3, "track,room,block"},
                                                                  {"short", 2, "seats,block"},
                                                                  {"spare", 2, "seats,block"}}};

/// Solvers' own tolerances are 1e-5 or finer.
constexpr double integer_tolerance = 1e-3;

bool is_auxiliary(std::string_view family) {
  return family == "w" || family == "sigma1" || family == "sigma" || family == "nil";
}

std::optional<std::array<int, 3>> indices_in(std::string_view brackets, std::size_t count) {
  if (brackets.size() < 2 || brackets.size() > 200) return std::nullopt;
  if (brackets.back() != (brackets.front() == '[' ? ']' : ')')) return std::nullopt;
  const auto pieces = split(brackets.substr(1, brackets.size() - 2), ',');
  if (pieces.size() != count) return std::nullopt;
  std::array<int, 3> indices{};
  for (std::size_t place = 0; place < count; ++place) {
    const auto index = parse_integer(trim(pieces[place]));
    if (!index || *index < 0 || *index > INT32_MAX) return std::nullopt;
    indices[place] = static_cast<int>(*index);
  }
  return indices;
}

}  // namespace

std::string Setting::name() const {
  const DecisionSpelling& spelling = decision_spellings[index_of(decision)];
  return fmt::format("{}[{},{}{}]", spelling.name, indices[0], indices[1],
                     spelling.index_count == 3 ? fmt::format(",{}", indices[2]) : "");
}

void Solution::add(std::string_view name, std::string_view value, int line) {
  const auto fail = [&](const std::string& cause) {
    fail_at(source, line, printable(name) + ": " + cause);
  };
  const auto number = parse_number(value);
  if (!number) fail(in_quotes(value) + " is not a number");
  const std::string_view family = name.substr(0, name.find_first_of("[("));
  const auto* const spelling =
      std::find_if(decision_spellings.begin(), decision_spellings.end(),
                   [&](const auto& known) { return known.name == family; });
  if (spelling == decision_spellings.end()) {
    if (stranger.empty() && !is_auxiliary(family)) stranger = printable(name);
    return;
  }
  const auto indices = indices_in(name.substr(family.size()), spelling->index_count);
  if (!indices) {
    fail(fmt::format("expected {}[{}], with whole numbers from 0", family, spelling->indices));
  }
  const auto decision = static_cast<Decision>(spelling - decision_spellings.begin());
  const bool is_binary = decision != Decision::Short && decision != Decision::Spare;
  if (is_binary && std::min(std::abs(*number), std::abs(*number - 1)) > integer_tolerance) {
    fail(printable(value) + " is neither 0 nor 1; the file may hold a linear relaxation");
  }
  if (std::ssize(settings) == limits::solution_values) {
    fail(fmt::format("past the limit of {} values", limits::solution_values));
  }
  rounding += std::abs(*number - std::round(*number));
  settings.push_back({decision, *number > integer_tolerance, *indices, line});
}

void Solution::set_objective(std::string_view value, int line) {
  value = trim(value);
  objective = parse_number(value);
  if (!objective) fail_at(source, line, "the objective " + in_quotes(value) + " is not a number");
}

void Solution::finish() {
  const auto variable = [](const Setting& one) { return std::tie(one.decision, one.indices); };
  std::sort(settings.begin(), settings.end(), [&](const Setting& a, const Setting& b) {
    return variable(a) != variable(b) ? variable(a) < variable(b) : a.line < b.line;
  });
  const auto twice = std::adjacent_find(
      settings.begin(), settings.end(),
      [&](const Setting& a, const Setting& b) { return variable(a) == variable(b); });
  if (twice != settings.end()) {
    fail_at(source, twice[1].line,
            fmt::format("{} is given twice, first on line {}", twice->name(), twice->line));
  }
}

}  // namespace trackbench::detail
