// Generates one instance: checks the request, lets the family build the instance, and records in it
// how it was made, so that it can be generated again. The hidden schedule is checked by the
// validator rather than trusted, and the status follows from comparing its objective with the lower
// bound.

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include <trackbench/generator.hpp>
#include <trackbench/validator.hpp>

#include "base/text.hpp"
#include "generator/family.hpp"

namespace trackbench {
namespace {

Provenance provenance_of(const InstanceRequest& request) {
  Provenance provenance{request.family, request.family_version};
  if (request.secret.empty()) {
    provenance.seed = request.seed;
  } else {
    provenance.seed_digest = secret_digest(request.secret);
  }
  provenance.parameters = request.settings;
  if (request.replicate > 1) provenance.parameters["replicate"] = std::to_string(request.replicate);
  return provenance;
}

void derive_status(Generated& generated) {
  Certificate& certificate = generated.certificate;
  certificate.instance_digest = generated.instance.digest();
  if (certificate.conflict) {
    certificate.status = Status::Infeasible;
    certificate.evidence = Evidence::Conflict;
    return;
  }
  if (certificate.evidence == plain_evidence(generated.instance.problem())) {
    certificate.lower_bound = plain_bound(generated.instance);
  }
  if (!certificate.schedule) return;
  const Report report = validate(generated.instance, *certificate.schedule);
  if (!report.valid()) {
    throw std::logic_error(fmt::format("the witness of {} is invalid: {}",
                                       generated.instance.name(), report.violations.at(0).message));
  }
  generated.objective = report.objective;
  certificate.schedule->claimed_objective = report.objective;
  certificate.schedule->claimed_instance_digest = certificate.instance_digest;
  certificate.status =
      report.objective == certificate.lower_bound ? Status::Optimal : Status::Feasible;
}

}  // namespace

InstanceRequest generator::checked_request(InstanceRequest request) {
  for (auto& [key, value] : request.settings) {
    try {
      value = checked_setting(request, key, value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", printable(key), error.what()));
    }
  }
  if (request.replicate < 1) throw InputError("replicate: replicates count from 1");
  if (!request.secret.empty()) check_secret(request.secret);
  if (request.name.empty()) {
    request.name = base_name(request) + version_suffix(request) + seed_suffix(request) +
                   replicate_suffix(request);
  }
  return request;
}

Generated generator::finish_instance(const InstanceRequest& request, BuiltInstance built) {
  built.data.name = request.name;
  built.data.provenance = provenance_of(request);
  Generated generated{Instance(std::move(built.data)), std::move(built.certificate)};
  derive_status(generated);
  return generated;
}

Generated generate(const InstanceRequest& request) {
  if (request.generator) return (*request.generator)(request);
  const generator::Family& family = generator::family_of(request);
  const InstanceRequest checked = generator::checked_request(request);
  return generator::finish_instance(
      checked, generator::build_with_implied_sizes(family, checked.settings,
                                                   generator::RandomStreams(checked)));
}

InstanceRequest request_of(const Instance& instance, const std::string& secret,
                           const Generator& generator) {
  const std::optional<Provenance>& provenance = instance.data().provenance;
  if (!provenance) throw InputError("the instance has no record of how it was generated");

  InstanceRequest request{provenance->family, provenance->parameters};
  request.name = instance.name();
  request.family_version = provenance->family_version;
  request.generator = generator;
  if (!generator) generator::family_of(request);
  if (const auto replicate = request.settings.extract("replicate")) {
    const auto number = parse_integer(replicate.mapped());
    if (!number || *number < 1 || *number > INT32_MAX) {
      throw InputError("replicate: " + integer_complaint(replicate.mapped(), 1, INT32_MAX));
    }
    request.replicate = static_cast<int>(*number);
  }
  if (provenance->seed) {
    request.seed = *provenance->seed;
  } else if (secret.empty()) {
    throw InputError(
        "the instance was generated from a secret, which is needed to generate it again");
  } else if (secret_digest(secret) != provenance->seed_digest) {
    throw InputError(fmt::format("the secret has the digest {}, but the instance records {}",
                                 secret_digest(secret), in_quotes(provenance->seed_digest)));
  } else {
    request.secret = secret;
  }
  return request;
}

Generated remake(const Instance& instance, const std::string& secret, const Generator& generator) {
  Generated again = generate(request_of(instance, secret, generator));
  if (again.instance.digest() == instance.digest()) return again;
  throw InputError(
      fmt::format("its recorded settings generate a different instance, so it was changed after it "
                  "was generated{}",
                  generator ? ", or this is not its generator" : ""));
}

}  // namespace trackbench
