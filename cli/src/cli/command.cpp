#include "cli/command.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include <fmt/format.h>

#include <trackbench/errors.hpp>
#include <trackbench/text.hpp>

namespace trackbench::cli {

std::vector<std::string_view> Parameter::spellings() const {
  const std::string_view all = names;
  const std::size_t comma = all.find(',');
  if (comma == std::string_view::npos) return {all};
  return {all.substr(0, comma), all.substr(comma + 1)};
}

Command& Command::subcommand(std::string its_name, std::string its_summary) {
  return subcommands.emplace_back(Command{std::move(its_name), std::move(its_summary)});
}

Parameter& Command::argument(std::string its_name, std::string help) {
  return parameters.emplace_back(
      Parameter{Parameter::Kind::Argument, std::move(its_name), "", std::move(help)});
}

Parameter& Command::option(std::string names, std::string value_name, std::string help) {
  return parameters.emplace_back(
      Parameter{Parameter::Kind::Option, std::move(names), std::move(value_name), std::move(help)});
}

Parameter& Command::flag(std::string names, std::string help) {
  return parameters.emplace_back(
      Parameter{Parameter::Kind::Flag, std::move(names), "", std::move(help)});
}

const std::vector<std::string>& Command::texts(std::string_view parameter) const {
  for (const Parameter& declared : parameters) {
    if (declared.spellings().back() == parameter) return declared.values;
  }
  throw std::logic_error(fmt::format("{} declares no {}", name, parameter));
}

std::vector<std::string> Command::comma_separated(std::string_view parameter) const {
  std::vector<std::string> items;
  for (const std::string& list : texts(parameter)) {
    std::istringstream stream(list);
    for (std::string item; std::getline(stream >> std::ws, item, ',');) items.push_back(item);
  }
  return items;
}

std::optional<std::string> Command::text(std::string_view parameter) const {
  return given(parameter) ? std::optional((*this)[parameter]) : std::nullopt;
}

std::optional<std::int64_t> Command::integer(std::string_view parameter, std::int64_t least,
                                             std::int64_t most) const {
  if (!given(parameter)) return std::nullopt;
  const auto value = parse_typed_integer((*this)[parameter]);
  if (value && *value >= least && *value <= most) return value;
  throw InputError(
      fmt::format("{}: {}", parameter, integer_complaint((*this)[parameter], least, most)));
}

std::optional<std::uint64_t> Command::unsigned_integer(std::string_view parameter) const {
  if (!given(parameter)) return std::nullopt;
  if (const auto typed = parse_typed_integer((*this)[parameter]); typed >= 0) return typed;
  // Values from 2^63 up do not fit a signed integer, and are parsed separately.
  if (const auto value = parse_unsigned((*this)[parameter]); value > INT64_MAX) return value;
  throw InputError(fmt::format("{}: {} is not a whole number from 0 to 2^64 - 1", parameter,
                               in_quotes((*this)[parameter])));
}

std::optional<double> Command::number(std::string_view parameter, double least, double most) const {
  if (!given(parameter)) return std::nullopt;
  const auto value = parse_number((*this)[parameter]);
  if (value && *value >= least && *value <= most) return value;
  throw InputError(fmt::format("{}: {} is not a number from {} to {}", parameter,
                               in_quotes((*this)[parameter]), least, most));
}

Command declare_program() {
  Command program{"trackbench",
                  "Generate, solve and validate track-based conference scheduling problems"};
  program.examples = {"trackbench generate --talks 200 -o conference.json",
                      "trackbench solve conference.json -o schedule.json",
                      "trackbench validate conference.json schedule.json"};
  declare_commands(program);
  return program;
}

}  // namespace trackbench::cli
