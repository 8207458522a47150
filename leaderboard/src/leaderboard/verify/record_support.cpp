#include "leaderboard/verify/record_support.hpp"

#include <algorithm>

#include <trackbench/prove.hpp>
#include <trackbench/validator.hpp>

#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

struct ProvenFacts {
  Objective lower_bound = 0;
  std::optional<Objective> best_known;
  bool is_infeasible = false;

  void add(const SuiteEntry& entry) {
    lower_bound = std::max(lower_bound, entry.lower_bound.value_or(0));
    if (entry.best_known && (!best_known || entry.best_known < best_known)) {
      best_known = entry.best_known;
    }
    is_infeasible = is_infeasible || entry.status == Status::Infeasible;
  }

  void add(const Certificate& certificate, const CertificateReport& report) {
    if (report.valid)
      add({.status = certificate.status,
           .lower_bound = certificate.lower_bound,
           .best_known = report.objective});
  }

  bool supports(const Standing& standing) const {
    if (standing.status == Status::Infeasible) return is_infeasible;
    if (standing.lower_bound > lower_bound) return false;
    if (!best_known) return standing.status == Status::Unknown && !standing.best_known;
    if (standing.status == Status::Optimal) {
      return *best_known == lower_bound && standing.best_known.value_or(lower_bound) == lower_bound;
    }
    return *best_known <= standing.best_known.value_or(*best_known);
  }
};

}  // namespace

Catalogue bundled_catalogue() {
  Catalogue catalogue;
  std::vector<std::string> names = bundled_suite_names();
  for (const std::string& name : external_suite_names()) names.push_back(name);
  for (const std::string& name : names) {
    const Suite suite = Suite::open(name);
    for (const SuiteEntry& entry : suite.entries()) catalogue.emplace(entry.digest, entry);
  }
  return catalogue;
}

RecordSupport support_of_records(const Board& board, const Catalogue& catalogue) {
  RecordSupport support;
  for (const InstanceEntry& entry : board.instances) {
    const Instance& instance = entry.stored->instance;
    const auto& best_run = entry.standing.best_run;
    ProvenFacts known{plain_bound(instance),
                      best_run ? board.results.runs[*best_run].objective : std::nullopt};
    if (known.supports(entry.standing)) continue;
    const auto [first, last] = catalogue.equal_range(instance.digest());
    for (auto match = first; match != last; ++match) known.add(match->second);
    if (known.supports(entry.standing)) {
      ++support.in_catalogue;
      continue;
    }
    if (entry.certificate) known.add(*entry.certificate, entry.certificate_report);
    if (known.supports(entry.standing)) continue;
    const Certificate bound = bound_certificate(instance);
    known.add(bound, check_certificate(instance, bound));
    if (!known.supports(entry.standing)) support.unconfirmed.push_back(in_quotes(entry.name));
  }
  return support;
}

}  // namespace trackbench::leaderboard
