#include <trackbench/version.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

void raise_as(const char* name, const std::exception& error) {
  PyErr_SetObject(py::module_::import("trackbench._errors").attr(name).ptr(),
                  message_of(error.what()).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 asks for this signature.
void translate(std::exception_ptr failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const Refusal& error) {
    raise_as("Refusal", error);
  } catch (const GeneratorFailure& error) {
    raise_as("GeneratorFailure", error);
  } catch (const SubmissionError& error) {
    raise_as("SubmissionError", error);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const OutputError& error) {
    raise_as("OutputError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  } catch (const std::filesystem::filesystem_error& error) {
    raise_as("Error", error);
  }
}

}  // namespace

PYBIND11_MODULE(_core, core) {
  py::register_local_exception_translator(translate);
  core.def("version", version);
  for (const auto bind : {bind_files, bind_tables, bind_validation, bind_generation, bind_suites,
                          bind_solving, bind_evaluator, bind_grading, bind_results}) {
    bind(core);
  }
}

}  // namespace trackbench::binding
