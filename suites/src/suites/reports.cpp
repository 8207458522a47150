#include <trackbench/suite_upkeep.hpp>

#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench {
namespace {

Json protocol_columns(const Benchmark& benchmark, const SuiteEntry& entry) {
  const PortfolioEntry& known = benchmark.portfolio_of(entry);
  return {{"label", benchmark.label_of(entry)},
          {"design", benchmark.levels_of(entry)},
          {"reference", or_null(known.reference)},
          {"portfolio", suites::runs_json(known)}};
}

}  // namespace

std::string report_json(const Suite& suite) {
  const std::optional<Benchmark> benchmark = benchmark_of(suite);
  Json rows = Json::array();
  for (const SuiteEntry& entry : suite.entries()) {
    rows.push_back(suites::entry_json(entry));
    if (benchmark) rows.back().update(protocol_columns(*benchmark, entry));
  }
  Json report = {{"name", suite.name()},
                 {"description", suite.description()},
                 {"digest", suite_digest(suite.entries())}};
  if (benchmark) {
    const Protocol& protocol = benchmark->protocol;
    report["protocol"] = {
        {"threads", protocol.threads},           {"seconds_per_talk", protocol.seconds_per_talk},
        {"memory_bytes", protocol.memory_bytes}, {"seeds", protocol.seeds},
        {"training", protocol.training},         {"reference_date", benchmark->portfolio.date}};
  }
  report["instances"] = rows;
  return json_file(report);
}

std::string report_json(const std::vector<Suite>& suites) {
  // External suites are listed separately, since a script may build everything under "suites".
  Json lists = {{"suites", Json::array()}, {"external_suites", Json::array()}};
  for (const Suite& suite : suites) {
    lists[impl_of(suite).collection ? "external_suites" : "suites"].push_back(
        {{"name", suite.name()},
         {"instances", suite.entries().size()},
         {"optimal", suite.count(Status::Optimal)},
         {"open", suite.count(Status::Feasible) + suite.count(Status::Unknown)},
         {"infeasible", suite.count(Status::Infeasible)},
         {"description", suite.description()}});
  }
  return json_file(lists);
}

std::string report_json(const Suite& suite, const std::vector<std::string>& faults) {
  return json_file(
      {{"valid", faults.empty()}, {"instances", suite.entries().size()}, {"faults", faults}});
}

std::string report_json(const SuiteCreation& creation) {
  return json_file(
      {{"instances", creation.instances}, {"kept", creation.kept}, {"skipped", creation.refusals}});
}

std::string report_json(const RecordChange& change) {
  return json_file({{"valid", change.objections.empty()},
                    {"improved", change.improved()},
                    {"objections", change.objections},
                    {"record", suites::entry_json(change.after)}});
}

std::string report_json(const SuiteFiles& written) {
  return json_file(
      {{"files", std::vector<std::string>(written.files.begin(), written.files.end())}});
}

}  // namespace trackbench
