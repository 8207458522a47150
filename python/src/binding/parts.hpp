#pragma once

#include "binding/handles.hpp"

/// Each adds functions to `trackbench._core`. _core.pyi gives their types. The package checks the
/// users' arguments, and passes paths as bytes.
namespace trackbench::binding {

void bind_files(py::module_& core);
void bind_tables(py::module_& core);
void bind_plain_schedules(py::module_& core);
void bind_validation(py::module_& core);
void bind_generation(py::module_& core);
void bind_suites(py::module_& core);
void bind_solving(py::module_& core);
void bind_results(py::module_& core);

}  // namespace trackbench::binding
