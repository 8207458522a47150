#include "harness/tuning/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/bench/resolved_solver.hpp"

namespace trackbench::harness {
namespace {

/// Whether the default is close to the top of the range, like a cooling factor of 0.99. Such a
/// parameter is varied by its distance from the top.
bool is_near_top(const SolverParameter& parameter) {
  const double headroom = parameter.most - parameter.default_value;
  return headroom > 0 && headroom < (parameter.most - parameter.least) / 20;
}

/// Restricts the range to a factor of 100 around the default. The solver accepts far more values
/// than are worth trying.
SolverParameter narrowed(SolverParameter parameter) {
  if (parameter.default_value <= 0) return parameter;
  const double least = is_near_top(parameter)
                           ? parameter.most - 100 * (parameter.most - parameter.default_value)
                           : parameter.default_value / 100;
  parameter.most = std::min(parameter.most, parameter.default_value * 100);
  parameter.least = std::max(parameter.least, parameter.is_integer ? std::floor(least) : least);
  return parameter;
}

bool is_logarithmic(double least, double most) {
  return least > 0 && most >= 100 * least;
}

double rounded(double level, bool is_integer) {
  return is_integer ? std::round(level) : parse_number(plain_decimal(level)).value();
}

/// The default, and up to three steps to either side.
std::set<double> levels_of(const SolverParameter& parameter) {
  const double usual = parameter.default_value;
  const double span = parameter.most - parameter.least;
  std::set<double> levels = {usual};
  for (const double factor : {0.03, 0.1, 0.3, 3.0, 10.0, 30.0}) {
    double level = usual * factor;
    if (usual <= 0) level = parameter.least + span * factor / 30;
    if (is_near_top(parameter)) level = parameter.most - (parameter.most - usual) * factor;
    level = std::clamp(level, parameter.least, parameter.most);
    levels.insert(rounded(level, parameter.is_integer));
  }
  return levels;
}

/// The default, and seven values that spread evenly over the range.
std::set<double> levels_of(const TunedValue& value) {
  constexpr int steps = 6;
  std::set<double> levels = {rounded(parse_number(value.default_value).value(), value.is_integer)};
  for (int step = 0; step <= steps; ++step) {
    const double share = 1.0 * step / steps;
    levels.insert(rounded(is_logarithmic(value.least, value.most)
                              ? value.least * std::pow(value.most / value.least, share)
                              : std::lerp(value.least, value.most, share),
                          value.is_integer));
  }
  return levels;
}

std::vector<std::string> as_texts(const std::set<double>& levels) {
  std::vector<std::string> texts(levels.size());
  std::ranges::transform(levels, texts.begin(), plain_decimal);
  return texts;
}

std::string irace_range(double least, double most, bool is_integer) {
  return fmt::format("{}{} ({}, {})", is_integer ? "i" : "r",
                     is_logarithmic(least, most) ? ",log" : "", plain_decimal(least),
                     plain_decimal(most));
}

void read_choices(const Field& field, TunedValue& value) {
  for (const Field& item : field.items()) {
    const std::string choice = argument_from(item);
    // The tuners pass a value through a shell.
    if (choice.empty() || !is_fit_for_a_file("_" + choice))
      item.fail("a choice has only letters, digits and \"._+-\"");
    if (std::ranges::count(value.choices, choice) > 0) item.fail("this choice is listed twice");
    value.choices.push_back(choice);
  }
  if (std::ranges::count(value.choices, value.default_value) == 0)
    field.fail(
        fmt::format("the choices lack {}, the value in [values]", in_quotes(value.default_value)));
}

void read_range(const Field& field, TunedValue& value) {
  constexpr double largest = 1e9;
  if (!field.is_table()) field.fail("expected a list, or a range such as { from = 1, to = 100 }");
  field.allow_only({"from", "to"});
  value.least = field.at("from").number(-largest, largest);
  value.most = field.at("to").number(-largest, largest);
  value.is_integer = !field.at("from").is_float() && !field.at("to").is_float();
  if (value.least >= value.most) field.fail("a range must rise");
  const std::optional<double> usual = parse_number(value.default_value);
  if (!usual || *usual < value.least || *usual > value.most)
    field.fail(
        fmt::format("the range lacks {}, the value in [values]", in_quotes(value.default_value)));
  if (value.is_integer && *usual != std::floor(*usual))
    field.fail(
        "the value in [values] is a decimal, so write the range with decimal points, as in 1.0");
}

}  // namespace

std::string plain_decimal(double value) {
  constexpr int digits = 10;
  const int magnitude = value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
  std::string text = fmt::format("{:.{}f}", value, std::max(1, digits - 1 - magnitude));
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

TunerParameter tuner_parameter(const SolverParameter& parameter) {
  const SolverParameter range = narrowed(parameter);
  return {std::string(parameter.name), std::string(parameter.help),
          plain_decimal(parameter.default_value),
          irace_range(range.least, range.most, range.is_integer), as_texts(levels_of(parameter))};
}

TunerParameter tuner_parameter(const TunedValue& value) {
  const std::string help = fmt::format("The placeholder {{{}}} of the bench file", value.name);
  if (!value.choices.empty()) {
    return {value.name, help, value.default_value,
            fmt::format("c (\"{}\")", fmt::join(value.choices, "\", \"")), value.choices};
  }
  return {value.name, help, plain_decimal(parse_number(value.default_value).value()),
          irace_range(value.least, value.most, value.is_integer), as_texts(levels_of(value))};
}

std::vector<TunedValue> tuned_values_from(const Field& table, const PlaceholderValues& values) {
  std::vector<TunedValue> tuned;
  for (const auto& [name, field] : table.entries()) {
    const auto usual = values.find(name);
    if (usual == values.end()) field.fail("give this key its default in the table [values]");
    if (name.empty() || std::isalpha(static_cast<unsigned char>(name[0])) == 0)
      field.fail("the name of a tuned value starts with a letter");
    TunedValue& value = tuned.emplace_back(TunedValue{usual->first, usual->second});
    field.is_list() ? read_choices(field, value) : read_range(field, value);
  }
  return tuned;
}

}  // namespace trackbench::harness
