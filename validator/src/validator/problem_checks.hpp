#pragma once

#include <optional>
#include <string>

#include <trackbench/validator.hpp>

#include "base/json.hpp"
#include "validator/certificates/findings.hpp"
#include "validator/rules/check.hpp"

namespace trackbench::validator {

/// The functions that differ between the problems: first those of `rules/`, which judge a schedule,
/// then those of `certificates/`, which check bounds and proofs.
struct ProblemChecks {
  /// Adds the violations of hard rules and the costs of the objective's terms to the report.
  void (*check_sessions)(const Check&, Report&);
  /// The lines of a report that say where the cost comes from.
  std::string (*costs_text)(const Report&, const Instance&, const Schedule&);
  /// The text that follows the objective in the report's last line.
  std::string (*verdict_ending)(const Report&);
  /// Writes the keys of the JSON report that only this problem has.
  void (*write_own_keys)(JsonFileWriter&, const Report&, const Instance&, const Schedule&);
  /// Whether reports cite the equations of Riquelme et al. and use their name for the objective.
  bool is_from_paper;

  Evidence plain_evidence;
  Objective (*plain_bound)(const Instance&);
  Objective (*objective_ceiling)(const Instance&);
  /// The bound that the certificate's evidence gives. If it gives none, records an objection and
  /// returns nothing.
  std::optional<Objective> (*recompute_bound)(const Instance&, const Certificate&, Findings&);
  /// Checks a certificate whose status is infeasible.
  void (*check_infeasibility)(const Instance&, const Certificate&, Findings&);
};

const ProblemChecks& checks_of(ProblemKind problem);

}  // namespace trackbench::validator
