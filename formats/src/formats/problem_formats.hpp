#pragma once

#include <string>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/document/document.hpp"
#include "formats/solutions/solution.hpp"
#include "formats/withdrawals.hpp"

namespace trackbench::formats {

/// The readers and writers that differ between the problems.
struct ProblemFormats {
  /// `is_stored` is true for a file whose digest a suite or a results folder has recorded. Person
  /// ids that look the same are then not merged, since that would change the digest.
  InstanceData (*instance_from_json)(const Field& root, bool is_stored);
  std::string (*instance_to_json)(const Instance&);
  std::string (*instance_to_workbook)(const Instance&, const WarningSink&);
  /// Warnings about data that is legal, but that its author may not have meant.
  std::vector<std::string> (*remarks_on)(const Instance&);

  Schedule (*schedule_from_workbook)(std::string bytes, const std::string& source, const Instance&,
                                     const WarningSink&, Withdrawals*);
  std::string (*schedule_to_workbook)(const Schedule&, const Instance&, const WarningSink&);
  /// Null if the problem has no `.heu.sol` files.
  Schedule (*schedule_from_grids)(std::string_view text, const std::string& source, const Instance&,
                                  const WarningSink&);

  /// The variables of the exported models, and the schedule that their values stand for.
  VariableKinds (*model_variables)();
  Schedule (*decode_solution)(const Solution&, const Instance&);

  /// The most sessions that a valid schedule needs. Further sessions would be empty.
  int (*most_sessions)(const Instance&);
  bool has_staff;  ///< Whether a session has a chair and an organizer.
};

const ProblemFormats& formats_of(ProblemKind problem);

}  // namespace trackbench::formats
