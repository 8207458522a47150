// Release 1.1 computed wrong costs for instances whose hours cross midnight. In the record of such
// an instance, only the schedule is still correct, so the record is computed again from that
// schedule.
#include <fmt/format.h>

#include "base/text.hpp"
#include "suites/content.hpp"

namespace trackbench {

void Suite::Impl::rescore_midnight_records() {
  for (SuiteEntry& entry : entries) {
    if (entry.problem != ProblemKind::Preferences) continue;
    try {
      Generated known = regenerate(entry);
      if (!known.instance.has_hours_across_midnight()) continue;
      const std::string file = suites::evidence_file(entry.name);
      if (auto bytes = read(file)) {
        Certificate stored = parse_certificate(std::move(*bytes), source(file), known.instance);
        if (stored.schedule) {
          stored = {.instance_digest = stored.instance_digest,
                    .schedule = Schedule{stored.schedule->sessions}};
        }
        if (stored.schedule || stored.status == Status::Infeasible)
          suites::merge_evidence(known, stored);
      }
      entry.baseline.clear();
      entry.former.clear();
      entry = suites::with_figures(entry, known);
      rescored_certificates.emplace(entry.name, known.certificate);
      remarks.push_back(
          fmt::format("the record of {} is scored anew, without its bound, baselines and former "
                      "records: release 1.1 misread its hours across midnight",
                      in_quotes(entry.name)));
    } catch (const InputError&) {
      // The error is reported later, when this instance is used.
    }
  }
}

}  // namespace trackbench
