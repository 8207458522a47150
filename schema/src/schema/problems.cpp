#include "schema/problems.hpp"

#include <array>

#include "base/text.hpp"

namespace trackbench::schema {
namespace {

struct ProblemWords {
  std::string_view id;
  std::string_view heading;
  std::string_view unit;
  bool uses_names_as_ids;
};

/// In the order of ProblemKind.
constexpr std::array<ProblemWords, 2> problem_words = {
    {{"seats", "Missing seats", "missing seat", false},
     {"preferences", "Objective", "penalty point", true}}};

const ProblemWords& words_of(ProblemKind problem) {
  return problem_words.at(static_cast<std::size_t>(problem));
}

}  // namespace

std::string_view objective_heading(ProblemKind problem) {
  return words_of(problem).heading;
}

bool uses_names_as_ids(ProblemKind problem) {
  return words_of(problem).uses_names_as_ids;
}

ProblemKind problem_from_json(const Field& table) {
  const auto field = table.find("problem");
  if (!field) return ProblemKind::Seats;
  std::vector<std::string_view> ids;
  ids.reserve(problem_words.size());
  for (const ProblemWords& words : problem_words) ids.push_back(words.id);
  return static_cast<ProblemKind>(field->position_in(ids, "problem"));
}

}  // namespace trackbench::schema

namespace trackbench {

std::string_view to_string(ProblemKind problem) {
  return schema::words_of(problem).id;
}

std::string objective_in_words(ProblemKind problem, Objective objective) {
  return counted(objective, schema::words_of(problem).unit);
}

}  // namespace trackbench
