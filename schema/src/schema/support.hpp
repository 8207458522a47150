#pragma once

#include <trackbench/instance.hpp>

/// Which parts of trackbench can handle which instances.
namespace trackbench::schema {

/// A solver, exporter or writer that would give a wrong result if it overlooked a rule. Lower
/// bounds are not listed: a bound that ignores a hard rule is still a bound. Nor is the JSON
/// writer, which can express every instance.
enum class Component {
  Annealer,
  SatSearch,  ///< Where it does not handle an instance, the algorithm "hybrid" only anneals.
  TuningOptions,
  PaperMethod,
  LeastChange,
  Prove,
  Relax,
  CompactModel,
  PaperModel,
  MiniZincModel,
  CnfFormula,
  LookAlike,
  Workbook,
  CsvTables,
  CsFormat,
  Evaluator,
};

/// Whether the component handles the instance's problem and every optional feature that the
/// instance uses.
bool is_supported(const Instance& instance, Component component);
/// Throws InputError if it does not. The message names the component and the features.
void require_support(const Instance& instance, Component component);

}  // namespace trackbench::schema
