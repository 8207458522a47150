// Release 1.1 gave wrong costs where a window of hours reaches midnight. Of such an instance's
// record only the schedule still holds, so its figures are worked out again from that.
#include <fmt/format.h>

#include "base/text.hpp"
#include "suites/content.hpp"

namespace trackbench {

void Suite::Impl::score_anew() {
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
      scored_anew.emplace(entry.name, known.certificate);
      remarks.push_back(
          fmt::format("the record of {} is scored anew, without its bound, baselines and former "
                      "records: release 1.1 misread its hours across midnight",
                      in_quotes(entry.name)));
    } catch (const InputError&) {
      // Whatever uses this instance reports the fault.
    }
  }
}

}  // namespace trackbench
