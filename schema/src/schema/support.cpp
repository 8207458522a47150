#include "schema/support.hpp"

#include <array>

#include <fmt/format.h>

#include "base/text.hpp"
#include "schema/problems.hpp"

namespace trackbench::schema {
namespace {

using enum Component;

struct ComponentRow {
  std::string_view name;
  bool handles_seats;
  bool handles_preferences;
  std::string_view advice;  ///< What to do if the component refuses a feature.
};

/// In the order of `Component`.
constexpr auto components = std::to_array<ComponentRow>({
    {R"(the algorithm "anneal")", true, true},
    {R"(the algorithm "sat")", true, true, R"(; use "hybrid")"},
    {"tuning the solver", true, false},
    {R"(the algorithm "paper")", true, false, R"(; use "anneal")"},
    {"--least-change", true, true},
    {"prove", true, true},
    {"--relax", true, false},
    {"the compact model", true, true},
    {"--model paper", true, false},
    {"the MiniZinc model (.mzn)", true, false},
    {"the CNF formula", true, true},
    {"--like", true, true},
    {"a workbook", true, true, "; write it as .json"},
    {"a folder of CSV tables", true, false, "; write it as .json"},
    {"the .cs format", true, false, "; write it as .json"},
    {"the evaluator", true, true},
});

template <typename... Components>
constexpr unsigned set_of(Components... members) {
  return ((1U << static_cast<unsigned>(members)) | ...);
}

constexpr unsigned all_but_paper_method_and_cs =
    set_of(Annealer, SatSearch, TuningOptions, LeastChange, Prove, Relax, CompactModel, PaperModel,
           MiniZincModel, CnfFormula, LookAlike, Workbook, CsvTables, Evaluator);
constexpr unsigned all_but_cs = all_but_paper_method_and_cs | set_of(PaperMethod);

bool has_co_presenters(const Instance& instance) {
  for (const TalkId talk : instance.talks().ids()) {
    if (instance.presenters_of(talk).size() > 1) return true;
  }
  return false;
}

bool has_unequal_blocks(const Instance& instance) {
  for (const BlockId block : instance.blocks().ids()) {
    if (instance.slots(block) != instance.max_slots()) return true;
  }
  return false;
}

/// Whether some track's number of sessions differs from the fewest that can hold its talks.
bool has_given_session_counts(const Instance& instance) {
  const int slots =
      instance.blocks().empty() ? instance.data().slots_per_session : instance.max_slots();
  for (const TrackId track : instance.tracks().ids()) {
    const auto talks = std::ssize(instance.talks_of(track));
    if (instance.session_count(track) != (talks + slots - 1) / slots) return true;
  }
  return false;
}

/// A rule or a kind of data that an instance may use or leave out.
struct FeatureRow {
  std::string_view name;
  bool (*is_used)(const Instance&);
  unsigned handled_by;  ///< Every other component refuses an instance that uses the feature.
};

constexpr auto features = std::to_array<FeatureRow>({
    {"listed sessions",
     [](const Instance& instance) { return !instance.listed_sessions().empty(); },
     all_but_paper_method_and_cs},
    {"closed rooms", [](const Instance& instance) { return instance.has_closed_rooms(); },
     all_but_paper_method_and_cs},
    {"co-presenters", has_co_presenters, all_but_paper_method_and_cs},
    {"slots per block", has_unequal_blocks, all_but_cs},
    {"given session counts", has_given_session_counts, all_but_cs},
    {"room lists", [](const Instance& instance) { return instance.has_room_lists(); }, all_but_cs},
    {"best-paper cap",
     [](const Instance& instance) { return instance.best_paper_cap().has_value(); }, all_but_cs},
});

/// Why the component cannot handle the instance, or an empty string if it can.
std::string refusal_of(const Instance& instance, Component component) {
  const ComponentRow& row = components.at(static_cast<std::size_t>(component));
  if (!for_problem(instance.problem(), row.handles_seats, row.handles_preferences))
    return fmt::format("{} is not available for the problem {}", row.name,
                       to_string(instance.problem()));
  std::vector<std::string> refused;
  for (const FeatureRow& feature : features) {
    if ((feature.handled_by & set_of(component)) == 0 && feature.is_used(instance))
      refused.emplace_back(feature.name);
  }
  if (refused.empty()) return "";
  return fmt::format("{} cannot handle this instance's {}{}", row.name, listed(refused),
                     row.advice);
}

}  // namespace

bool is_supported(const Instance& instance, Component component) {
  return refusal_of(instance, component).empty();
}

void require_support(const Instance& instance, Component component) {
  if (const std::string refusal = refusal_of(instance, component); !refusal.empty())
    throw InputError(refusal);
}

}  // namespace trackbench::schema
