#include <trackbench/describe.hpp>
#include <trackbench/records.hpp>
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

using Paths = std::vector<std::string>;

void bind_suite_upkeep(py::module_& core) {
  core.def("recipe_of_files", [](const Paths& patterns) {
    return compute_in_thread([=](const auto& warn) {
      return handle_of(recipe_of_files(instance_files(patterns), warn));
    });
  });
  core.def("create_suite", [](const std::string& folder, const Handle<Recipe>& recipe,
                              const std::string& secret, bool drops, int jobs) {
    return compute_with(recipe->generator(), [=](const auto& warn) {
      const SuiteCreation creation =
          secret.empty() ? create_suite(folder, *recipe, drops, jobs)
                         : create_sealed_suite(folder, *recipe, secret, drops, jobs);
      for (const std::string& refusal : creation.refusals) warn(refusal);
      return creation.instances;
    });
  });
  core.def("draw_suite", [](const Handle<Suite>& design, const std::string& folder,
                            std::uint64_t seed, const std::string& secret,
                            const GivenGenerator& given, int jobs) {
    const Generator generator = given.value_or(nullptr);
    return compute_with(generator, [=](const auto& warn) {
      const SuiteCreation creation = draw_suite(*design, folder, {seed, secret, generator, jobs});
      for (const std::string& refusal : creation.refusals) warn(refusal);
      return creation.instances;
    });
  });
  core.def("reveal_suite",
           [](const Handle<Suite>& suite, const std::string& secret, const GivenGenerator& given) {
             const Generator generator = given.value_or(nullptr);
             return compute_with(generator, [=](const auto&) {
               return reveal_suite(changeable_folder(*suite), secret, generator).instances;
             });
           });
  core.def("offer_schedule", [](const Handle<Suite>& suite, const std::string& name,
                                const ScheduleHandle& offer, const std::string& by) {
    return compute_in_thread([=](const auto&) {
      return report_json(offer_schedule(changeable_folder(*suite), name, offer->value, by));
    });
  });
  core.def("offer_certificate", [](const Handle<Suite>& suite, const std::string& name,
                                   const CertificateHandle& offer, const std::string& by) {
    return compute_in_thread([=](const auto&) {
      return report_json(offer_certificate(changeable_folder(*suite), name, offer->value, by));
    });
  });
  core.def("harvest", [](const Handle<Suite>& suite, const Paths& results,
                         const std::string& holder, bool into_portfolio) {
    return compute_in_thread([=](const auto&) {
      std::vector<std::string> names;
      for (const RecordChange& change :
           harvest_records(changeable_folder(*suite), {results.begin(), results.end()},
                           {holder, into_portfolio})
               .improved)
        names.push_back(change.after.name);
      return names;
    });
  });
  core.def("measure_baselines",
           [](const Handle<Suite>& suite, std::uint64_t iterations, int runs, int jobs) {
             run_in_thread([=](const auto&) {
               measure_baselines(changeable_folder(*suite), {iterations, runs, jobs});
             });
           });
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
  bind_suite_upkeep(core);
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
  core.def("verify_suite", [](const Handle<Suite>& suite, const GivenGenerator& given) {
    const Generator generator = given.value_or(nullptr);
    return compute_with(generator, [=](const auto&) { return verify_suite(*suite, generator); });
  });
  core.def("is_sealed", [](const Handle<Suite>& suite) { return suite->is_sealed(); });
  core.def("suite_features", [](const Handle<Suite>& suite, std::size_t entry) {
    return features_in(compute_in_thread(
        [=](const auto&) { return describe(*suite, suite->entries().at(entry)); }));
  });
  core.def("features", [](const Handle<Instance>& instance) {
    return features_in(compute_in_thread([=](const auto&) { return describe(*instance); }));
  });
}

}  // namespace trackbench::binding
