#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/validator.hpp>

namespace trackbench::validator {

/// Collects what the check of a certificate finds.
struct Findings {
  CertificateReport report;
  bool is_rejected = false;
  std::function<bool()> should_stop;  ///< May be empty.

  void confirm(std::string fact) { report.confirmed.push_back(std::move(fact)); }
  /// For a claim that may be true, but cannot be checked.
  void doubt(std::string reason) { report.objections.push_back(std::move(reason)); }
  void reject(std::string reason) {
    doubt(std::move(reason));
    is_rejected = true;
  }

  /// Rejects an invalid schedule, which `what` names.
  std::optional<Objective> objective_if_valid(const Instance& instance, const Schedule& schedule,
                                              std::string_view what);
};

}  // namespace trackbench::validator
