#pragma once

#include "binding/handles.hpp"

/// Each of these adds functions to the module `trackbench._core`, whose types are in _core.pyi. The
/// Python package checks the user's arguments before it calls them, and passes paths as bytes.
namespace trackbench::binding {

void bind_files(py::module_& core);
void bind_tables(py::module_& core);
void bind_validation(py::module_& core);
void bind_generation(py::module_& core);
void bind_suites(py::module_& core);
void bind_solving(py::module_& core);
void bind_evaluator(py::module_& core);
void bind_grading(py::module_& core);
void bind_results(py::module_& core);

}  // namespace trackbench::binding
