#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trackbench/detail/results.hpp>

namespace trackbench::detail {

/// What the records and all runs together say about one instance.
struct Standing {
  Status status = Status::Unknown;  ///< No solver's word alone makes it optimal or infeasible.
  bool certified = false;           ///< The validator can re-check that status.
  Seats lower_bound = 0;
  std::optional<Seats> best_known;      ///< Of the record and every valid schedule.
  std::optional<std::size_t> best_run;  ///< In Results::runs: the best valid schedule among them.
  bool new_record = false;              ///< That schedule beats what a suite had on record.
  std::string contradiction;            ///< Says so if a valid schedule disproves the record.
};

/// Holds each claim of optimality or infeasibility against the records and all other runs. A run
/// whose claim is disproved becomes a false claim, with the reason. One standing for each instance.
std::vector<Standing> hold_claims(Results& results);

}  // namespace trackbench::detail
