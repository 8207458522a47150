#include "formats/solutions/solution.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"

namespace trackbench::formats {
namespace {

/// Solvers' own integrality tolerances are 1e-5 or smaller.
constexpr double integer_tolerance = 1e-3;

std::size_t index_count(const VariableKind& kind) {
  return 1 + std::count(kind.indices.begin(), kind.indices.end(), ',');
}

std::optional<std::array<int, 4>> indices_in(std::string_view brackets, std::size_t count) {
  if (brackets.size() < 2 || brackets.size() > 200) return std::nullopt;
  if (brackets.back() != (brackets.front() == '[' ? ']' : ')')) return std::nullopt;
  const auto pieces = split(brackets.substr(1, brackets.size() - 2), ',');
  if (pieces.size() != count) return std::nullopt;
  std::array<int, 4> indices{};
  for (std::size_t place = 0; place < count; ++place) {
    const auto index = parse_integer(trim(pieces[place]));
    if (!index || *index < 0 || *index > INT32_MAX) return std::nullopt;
    indices[place] = static_cast<int>(*index);
  }
  return indices;
}

}  // namespace

std::string Solution::name_of(const VariableValue& value) const {
  const VariableKind& kind = kinds[value.kind];
  return fmt::format("{}[{}]", kind.name,
                     fmt::join(std::span(value.indices).first(index_count(kind)), ","));
}

std::span<const VariableValue> Solution::values_of(int kind) const {
  const auto first = std::partition_point(values.begin(), values.end(),
                                          [&](const auto& one) { return one.kind < kind; });
  return {first, std::partition_point(first, values.end(),
                                      [&](const auto& one) { return one.kind == kind; })};
}

void Solution::fail(const VariableValue& value, const std::string& cause) const {
  fail_at(source, value.line, name_of(value) + ": " + cause);
}

int Solution::index(const VariableValue& value, int place, std::string_view word,
                    std::int64_t count) const {
  const int number = value.indices[place];
  if (number >= count) fail(value, unknown_number_complaint(word, number, count));
  return number;
}

void Solution::report_unknown_variables(const WarningSink& warn) const {
  if (first_unknown_name.empty()) return;
  const std::string remark = first_unknown_name + " is not a variable of the exported models";
  if (values.empty()) fail_at(source, 0, remark);
  if (warn) warn(source + ": " + remark + "; all such variables are ignored");
}

void Solution::add(std::string_view name, std::string_view value, int line) {
  const auto refuse = [&](const std::string& cause) {
    fail_at(source, line, printable(name) + ": " + cause);
  };
  const auto number = parse_number(value);
  if (!number) refuse(in_quotes(value) + " is not a number");
  const std::string_view family = name.substr(0, name.find_first_of("[("));
  const auto kind = std::ranges::find(kinds, family, &VariableKind::name);
  if (kind == kinds.end() && first_unknown_name.empty()) first_unknown_name = printable(name);
  if (kind == kinds.end() || kind->use == VariableKind::Use::Ignored) return;
  const auto indices = indices_in(name.substr(family.size()), index_count(*kind));
  if (!indices) {
    refuse(fmt::format("expected {}[{}], with whole numbers from 0", family, kind->indices));
  }
  const bool is_binary = kind->use == VariableKind::Use::Binary;
  if (is_binary && std::min(std::abs(*number), std::abs(*number - 1)) > integer_tolerance) {
    if (!is_tentative)
      refuse(printable(value) + " is neither 0 nor 1; the file may hold a linear relaxation");
    is_fractional = true;
  }
  if (std::ssize(values) == limits::solution_values) {
    refuse(fmt::format("past the limit of {} values", limits::solution_values));
  }
  rounding += std::abs(*number - std::round(*number));
  values.push_back({static_cast<std::uint8_t>(kind - kinds.begin()), *number > integer_tolerance,
                    *indices, line});
}

void Solution::set_objective(std::string_view value, int line) {
  value = trim(value);
  objective = parse_number(value);
  if (!objective && !is_tentative)
    fail_at(source, line, "the objective " + in_quotes(value) + " is not a number");
}

void Solution::finish() {
  const auto variable = [](const VariableValue& one) { return std::tie(one.kind, one.indices); };
  std::ranges::sort(values, {}, [](const VariableValue& one) {
    return std::tie(one.kind, one.indices, one.line);
  });
  const auto twice = std::ranges::adjacent_find(values, {}, variable);
  if (twice != values.end()) {
    fail_at(source, twice[1].line,
            fmt::format("{} is given twice, first on line {}", name_of(*twice), twice->line));
  }
}

}  // namespace trackbench::formats
