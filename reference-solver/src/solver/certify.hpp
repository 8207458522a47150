#pragma once

#include <stdexcept>

#include <trackbench/validator.hpp>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

/// Whether the validator confirms a certificate that one of our solvers made. False means that the
/// validator cannot check it. If the validator refutes it, the solver has a bug, and this throws.
inline bool is_certified(const Instance& instance, const Certificate& certificate,
                         const Stop& stop = {}) {
  const CertificateReport report = check_certificate(instance, certificate, stop);
  if (!report.valid && !report.rests_on_search) {
    throw std::logic_error("internal fault: the validator rejects our certificate: " +
                           report.objections.at(0));
  }
  return report.valid;
}

}  // namespace trackbench::solver
