#pragma once

#include <trackbench/instance.hpp>

/// Which parts of trackbench can handle which instances.
namespace trackbench::schema {

/// A solver, exporter or writer that would give a wrong result if it overlooked a rule. Lower
/// bounds are not listed: a bound that ignores a hard rule is still a bound. Nor is the JSON
/// writer, which can express every instance.
enum class Component {
  Annealer,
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
};

/// Throws InputError unless the component handles the instance's problem and every optional feature
/// that the instance uses. The message names the component and the features.
void require_support(const Instance& instance, Component component);

}  // namespace trackbench::schema
