// Generates the instances of a recipe, and writes them to files with their hidden schedules and
// certificates.

#include <map>

#include <fmt/format.h>

#include <trackbench/generation.hpp>

#include "base/files.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "generator/attempts.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

/// Writes the instance and the other files that were asked for. Returns the instance's file.
fs::path write_generated(const Generated& generated, const GenerationTarget& target,
                         const WarningSink& warn) {
  const Instance& instance = generated.instance;
  const Certificate& certificate = generated.certificate;
  const auto file_for = [&](const fs::path& path, std::string_view ending) {
    if (!target.in_folders) return path;
    make_folder(path);
    return path / (instance.name() + std::string(ending));
  };
  if (target.witness && !target.in_folders) {
    schedule_format_of(*target.witness);
    if (!certificate.schedule) {
      throw InputError(
          fmt::format("--witness: this instance of the family {} has no hidden schedule; "
                      "--certificate writes what is known about it",
                      instance.data().provenance->family));
    }
  }
  fs::path file = file_for(
      target.output, fmt::format(".{}", to_string(target.format.value_or(InstanceFormat::Json))));
  if (target.format && !file.has_extension()) {
    write_file(file, format_instance(instance, *target.format, warn));
  } else if (target.format && instance_format_of(file) != target.format) {
    throw InputError("--format and the extension of -o disagree");
  } else {
    write_instance(file, instance, warn);
  }
  if (target.witness && certificate.schedule) {
    write_schedule(file_for(*target.witness, ".witness.json"), *certificate.schedule, instance,
                   warn);
  } else if (target.witness && warn) {
    warn(instance.name() + " has no hidden schedule, so no witness file is written");
  }
  if (target.certificate)
    write_certificate(file_for(*target.certificate, ".certificate.json"), certificate, instance);
  return file;
}

/// Throws if writing would overwrite a file that belongs to a different instance. This runs before
/// anything is written, so that a folder is never left with a mixture of old and new instances.
void refuse_other_instances(const Recipe& recipe, const GenerationTarget& target) {
  for (const InstanceRequest& request : recipe.requests) {
    std::vector<fs::path> files = {
        target.output / fmt::format("{}.{}", request.name,
                                    to_string(target.format.value_or(InstanceFormat::Json)))};
    if (target.witness) files.push_back(*target.witness / (request.name + ".witness.json"));
    if (target.certificate)
      files.push_back(*target.certificate / (request.name + ".certificate.json"));
    const fs::path instance_file = files[0];
    std::error_code error;
    std::erase_if(files, [&](const fs::path& file) { return !fs::exists(file, error); });
    if (files.empty()) continue;
    try {
      const Instance instance = generate(request).instance;
      for (const fs::path& file : files) refuse_to_replace(file, instance, file != instance_file);
    } catch (const Refusal&) {
      // This point of the grid will be skipped, so it overwrites nothing.
    }
  }
}

}  // namespace

Generation write_instances(const Recipe& recipe, const GenerationTarget& target,
                           const std::function<void(const Generated&)>& on_written,
                           const WarningSink& warn) {
  if (!target.in_folders && recipe.requests.size() > 1) {
    throw InputError(fmt::format("the grid has {} points, so -o must name a folder, not {}",
                                 recipe.requests.size(), in_quotes(target.output.string())));
  }
  if (target.in_folders && !target.may_replace) refuse_other_instances(recipe, target);
  Generation generation;
  std::map<std::string, std::string> name_by_digest;
  std::string failure;
  const auto write = [&](const generator::Attempt& attempt) {
    if (attempt.has_failed) {
      failure = attempt.message;
      return;
    }
    if (!attempt.generated) {
      if (recipe.requests.size() == 1) throw Refusal(attempt.message);
      return generation.skipped.push_back({attempt.request.name, attempt.message});
    }
    const Generated& generated = *attempt.generated;
    const Instance& instance = generated.instance;
    const Certificate& known = generated.certificate;
    generation.written.push_back(
        {instance.name(), write_generated(generated, target, warn), instance.digest(),
         instance.problem(), known.status,
         known.status == Status::Infeasible ? std::nullopt : std::optional(known.lower_bound),
         generated.objective, known.evidence});
    if (const auto [earlier, is_new] =
            name_by_digest.try_emplace(instance.digest(), instance.name());
        !is_new) {
      generation.written.back().same_as = earlier->second;
      if (warn)
        warn(fmt::format("{} is the same problem as {}: the recipe yields it twice",
                         instance.name(), earlier->second));
    }
    if (on_written) on_written(generated);
  };
  generator::generate_each(recipe.requests, target.jobs, write, target.refine);
  if (!failure.empty())
    throw GeneratorFailure(generator::with_kept(failure, generation.written.size(), target.output));
  return generation;
}

std::string report_json(const Generation& generation) {
  Json report = {{"instances", Json::array()}, {"skipped", Json::array()}};
  for (const WrittenInstance& written : generation.written) {
    report["instances"].push_back({{"name", written.name},
                                   {"file", written.file.string()},
                                   {"digest", written.digest},
                                   {"status", to_string(written.status)},
                                   {"lower_bound", or_null(written.lower_bound)},
                                   {"objective", or_null(written.objective)},
                                   {"evidence", to_string(written.evidence)}});
    if (!written.same_as.empty()) report["instances"].back()["same_as"] = written.same_as;
  }
  for (const SkippedPoint& point : generation.skipped) {
    report["skipped"].push_back({{"name", point.name}, {"reason", point.reason}});
  }
  return json_file(report);
}

}  // namespace trackbench
