#include <trackbench/describe.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

py::dict features_in(const InstanceDescription& description) {
  py::dict by_name;
  for (const Feature& feature : description.features)
    by_name[py::str(feature.name)] = feature.value;
  return by_name;
}

}  // namespace

void bind_suites(py::module_& core) {
  core.def("bundled_suite_names", bundled_suite_names);
  core.def("external_suite_names", external_suite_names);
  core.def("open_suite", [](const std::string& name_or_folder) {
    return compute_in_thread([=](const auto& warn) {
      const Suite suite = Suite::open(name_or_folder);
      for (const std::string& remark : suite.remarks()) warn(remark);
      return handle_of(suite);
    });
  });
  core.def("create_suite", [](const std::string& folder, const Handle<Recipe>& recipe, bool drops) {
    run_in_thread([=](const auto& warn) {
      for (const std::string& refusal : create_suite(folder, *recipe, drops).refusals)
        warn(refusal);
    });
  });
  core.def("suite_json", [](const Handle<Suite>& suite) { return report_json(*suite); });
  core.def("suite_folder", [](const Handle<Suite>& suite) {
    return py::bytes(suite->folder().value_or("").string());
  });
  core.def("suite_instance", [](const Handle<Suite>& suite, std::size_t entry) {
    return compute_in_thread(
        [=](const auto&) { return handle_of(suite->instance(suite->entries().at(entry))); });
  });
  core.def("suite_evidence", [](const Handle<Suite>& suite, std::size_t entry) {
    return compute_in_thread(
        [=](const auto&) { return handles_of(suite->with_evidence(suite->entries().at(entry))); });
  });
  core.def("verify_suite", [](const Handle<Suite>& suite) {
    return compute_in_thread([=](const auto&) { return verify_suite(*suite); });
  });
  core.def("suite_features", [](const Handle<Suite>& suite, std::size_t entry) {
    return features_in(compute_in_thread(
        [=](const auto&) { return describe(*suite, suite->entries().at(entry)); }));
  });
  core.def("features", [](const Handle<Instance>& instance) {
    return features_in(compute_in_thread([=](const auto&) { return describe(*instance); }));
  });
}

}  // namespace trackbench::binding
