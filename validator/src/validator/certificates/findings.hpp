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
  /// Records a claim that may be true, but that the validator cannot confirm.
  void cannot_check(std::string reason) { report.objections.push_back(std::move(reason)); }
  /// Records a claim that is false, or that the evidence does not support.
  void reject(std::string reason) {
    cannot_check(std::move(reason));
    is_rejected = true;
  }

  /// The schedule's objective if it is valid. Otherwise rejects the certificate, with a message
  /// that calls the schedule `what`.
  std::optional<Objective> objective_if_valid(const Instance& instance, const Schedule& schedule,
                                              std::string_view what);
};

}  // namespace trackbench::validator
