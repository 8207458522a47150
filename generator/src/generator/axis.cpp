// Expands the lists and ranges that a recipe or the command line gives for one key into single
// values. Ranges are computed in fixed point, so 0.1..0.3:0.1 gives exactly 0.1, 0.2 and 0.3.

#include "generator/axis.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "generator/outside.hpp"
#include "generator/settings.hpp"

namespace trackbench::generator {
namespace {

/// These keys take any text, in which commas and dots have no special meaning.
bool is_free_text(std::string_view key) {
  return key == "name" || key == "secret";
}

/// Whether a single value of this setting can be a list of numbers, as for `track_sizes`.
bool takes_list(std::string_view key) {
  const Setting* setting = find_setting(key);
  return setting != nullptr && setting->kind == Setting::Kind::WordOrList;
}

void add_value(Axis& axis, std::string value) {
  if (axis.values.size() == most_grid_points) {
    axis.fail(fmt::format("more than {} values", most_grid_points));
  }
  axis.values.push_back(std::move(value));
}

/// A number of a range in millionths. Only an outside family has negative settings.
std::optional<std::int64_t> range_number(const Axis& axis, std::string_view text) {
  const bool is_negative = axis.is_outside && trim(text).starts_with('-');
  const auto value = parse_decimal(trim(text).substr(is_negative ? 1 : 0));
  if (!value) return std::nullopt;
  return is_negative ? -value->millionths : value->millionths;
}

void add_range(Axis& axis, std::string_view from, std::string_view to, std::string_view step) {
  const auto number = [&](std::string_view text) {
    if (const auto value = range_number(axis, text)) return *value;
    axis.fail(fmt::format("{} in a range is not a number {}with at most six decimal places",
                          in_quotes(text), axis.is_outside ? "" : "from 0 up "));
  };
  const std::int64_t first = number(from);
  const std::int64_t last = number(to);
  const bool has_fractions = first % Decimal::one != 0 || last % Decimal::one != 0;
  const Setting* const setting = find_setting(axis.key);
  const bool is_decimal =
      axis.is_outside
          ? has_fractions || fmt::format("{}{}{}", from, to, step).find('.') != std::string::npos
          : setting != nullptr && setting->kind == Setting::Kind::Decimal;
  const bool step_is_optional = axis.is_sampled && is_decimal;
  if (step.empty() && !step_is_optional && (axis.is_outside ? is_decimal : has_fractions))
    axis.fail("a range of decimals needs a step");
  const std::int64_t default_step =
      step_is_optional ? std::max<std::int64_t>(1, (last - first) / 100) : Decimal::one;
  const std::int64_t stride = step.empty() ? default_step : number(step);
  if (stride <= 0 || first > last) axis.fail("a range must rise, by a step above 0");
  for (std::int64_t index = 0; index <= (last - first) / stride; ++index) {
    const std::int64_t value = first + index * stride;
    const bool needs_point = axis.is_outside && is_decimal && value % Decimal::one == 0;
    add_value(axis, fmt::format("{}{}{}", value < 0 ? "-" : "", to_string({std::abs(value)}),
                                needs_point ? ".0" : ""));
  }
  axis.is_in_name = true;
}

/// Adds a single value, or all values of a range "from..to:step".
void add_text(Axis& axis, std::string_view text) {
  const std::size_t dots = text.find("..");
  // The text of an outside setting may be a path, such as "../topics.csv".
  if (dots == std::string_view::npos ||
      (axis.is_outside && !range_number(axis, text.substr(0, dots))))
    return add_value(axis, std::string(trim(text)));
  const std::size_t colon = std::min(text.find(':', dots), text.size());
  add_range(axis, text.substr(0, dots), text.substr(dots + 2, colon - dots - 2),
            text.substr(std::min(colon + 1, text.size())));
}

/// Whether the field is one value that happens to be a list, such as `track_sizes = [30, 12, 4]`,
/// rather than a list of alternative values.
bool is_list_value(const std::string& key, const Field& field) {
  if (!takes_list(key) || !field.is_list()) return false;
  return std::ranges::all_of(field.items(), [](const Field& item) { return item.is_number(); });
}

void add_field(Axis& axis, const Field& field) {
  const auto text_of = [&](const Field& one) {
    return axis.is_outside ? setting_text(setting_value(one)) : std::string(one.spelling());
  };
  if (field.is_table()) {
    field.allow_only({"from", "to", "step"});
    const auto step = field.find("step");
    const std::string from = text_of(field.at("from"));
    add_range(axis, from, text_of(field.at("to")), step ? text_of(*step) : "");
  } else if (axis.is_outside) {
    add_value(axis, text_of(field));
  } else if (is_list_value(axis.key, field)) {
    std::string list;
    for (const Field& item : field.items()) list.append(item.spelling()).append(" ");
    add_value(axis, list);
  } else {
    add_text(axis, field.spelling());
  }
}

/// Reads JSON, which tells text from numbers and lets a list be one value. A list at the top level
/// holds the alternatives.
void add_json(Axis& axis, const std::string& text) try {
  const Json value = setting_value(text);
  for (const Json& item : value.is_array() ? value : Json::array({value}))
    add_value(axis, setting_text(item));
  if (axis.values.empty()) throw InputError("the list is empty");
} catch (const InputError& error) {
  axis.fail(error.what());
}

}  // namespace

void Axis::fail(const std::string& cause) const {
  if (field) field->fail(cause);
  throw InputError(fmt::format("{}: {}", printable(key), cause));
}

Axis axis_from_field(Axis axis, const Field& field) {
  axis.field = field;
  if (is_free_text(axis.key)) {
    axis.values = {field.text()};
  } else if (field.is_list() && field.items().empty()) {
    field.fail("the list is empty");
  } else if (field.is_list() && (axis.is_outside || !is_list_value(axis.key, field))) {
    // [[1, 2]] is the only way to give an outside family one list, and it is no variation.
    axis.is_in_name = !axis.is_outside || field.items().size() > 1;
    for (const Field& item : field.items()) add_field(axis, item);
  } else {
    add_field(axis, field);
  }
  return axis;
}

Axis axis_from_text(Axis axis, const std::string& text) {
  const bool is_bracketed = text.starts_with('[') && text.ends_with(']');
  const std::string items = is_bracketed ? text.substr(1, text.size() - 2) : text;
  if (is_free_text(axis.key)) {
    axis.values = {text};
  } else if (axis.is_outside && Json::accept(text)) {
    add_json(axis, text);
  } else if (!axis.is_outside && takes_list(axis.key) &&
             items.find_first_not_of("0123456789, ") == std::string::npos) {
    axis.values = {items};
    std::replace(axis.values[0].begin(), axis.values[0].end(), ',', ' ');
  } else {
    for (const std::string_view item : split(items, ',')) add_text(axis, item);
  }
  axis.is_in_name = axis.is_in_name || axis.values.size() > 1;
  return axis;
}

}  // namespace trackbench::generator
