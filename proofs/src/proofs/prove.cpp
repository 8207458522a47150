#include <trackbench/prove.hpp>

#include "base/json.hpp"
#include "proofs/proving.hpp"
#include "schema/problems.hpp"
#include "schema/support.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"

namespace trackbench {
namespace {

struct ProblemProofs {
  Certificate (*bound_certificate)(const Instance&);
  ProveResult (*prove)(const Instance&, const ProveOptions&);
};

Certificate bound_of_preferences(const Instance& instance) {
  return solver::preferences::standard_bound(instance, {});
}

ProveResult prove_preferences(const Instance& instance, const ProveOptions& options) {
  return proofs::checked_result(
      instance, solve_exactly(instance, proofs::Goal::Proof, proofs::Deadline(options)));
}

ProblemProofs proofs_of(const Instance& instance) {
  return schema::for_problem<ProblemProofs>(
      instance.problem(), {proofs::seats::bound_certificate, proofs::seats::prove},
      {bound_of_preferences, prove_preferences});
}

}  // namespace

Certificate bound_certificate(const Instance& instance) {
  return proofs_of(instance).bound_certificate(instance);
}

ProveResult prove(const Instance& instance, const ProveOptions& options) {
  schema::require_support(instance, schema::Component::Prove);
  if (options.relax) schema::require_support(instance, schema::Component::Relax);
  const solver::Stopwatch stopwatch;
  instance.digest();  // Computed now, so that it cannot delay the answer to a stop request.
  ProveResult result = proofs_of(instance).prove(instance, options);
  result.seconds = stopwatch.seconds();
  return result;
}

std::string report_json(const ProveResult& result, const Instance& instance,
                        const ProveOptions& options) {
  const Certificate& certificate = result.certificate;
  Json object = {
      {"status", to_string(certificate.status)}, {"objective", or_null(result.objective)},
      {"lower_bound", result.lower_bound},       {"seconds", result.seconds},
      {"evidence", to_string(result.evidence)},  {"certified", result.certified}};
  if (result.lower_bound > certificate.lower_bound)
    object["certified_lower_bound"] = certificate.lower_bound;
  if (!result.explanation.empty()) object["explanation"] = result.explanation;
  if (!options.relax) return json_file(object);
  // An empty list says that nothing needs lifting, and null that no lifting is known to help.
  object["relaxation"] = certificate.schedule ? Json::array() : Json();
  if (certificate.relaxation) {
    for (const Absence& absence : certificate.relaxation->lifted) {
      object["relaxation"].push_back({{"person", instance.persons()[absence.person].id},
                                      {"block", instance.blocks()[absence.block].id}});
    }
  }
  if (!result.remedy.empty()) object["remedy"] = result.remedy;
  return json_file(object);
}

}  // namespace trackbench
