#include <fmt/format.h>

#include <trackbench/suite_upkeep.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "suites/content.hpp"

namespace trackbench {

SuiteEntry entry_for(const Suite& suite, const std::string& name_or_file, const WarningSink& warn) {
  if (const SuiteEntry* entry = suite.find(name_or_file)) return *entry;
  std::error_code error;
  const std::string digest = std::filesystem::is_regular_file(name_or_file, error)
                                 ? read_instance(name_or_file, warn).digest()
                                 : "";
  std::vector<std::string_view> names;
  for (const SuiteEntry& entry : suite.entries()) {
    if (entry.digest == digest) return entry;
    names.emplace_back(entry.name);
  }
  throw InputError(fmt::format("the suite has no instance {}. {}", in_quotes(name_or_file),
                               suggestion(name_or_file, names)));
}

std::filesystem::path changeable_folder(const Suite& suite) {
  if (suite.folder()) return *suite.folder();
  throw InputError(
      fmt::format("the bundled suite {0} is part of the program; `trackbench suite copy {0} -o "
                  "DIR` makes a copy whose records can change",
                  suite.name()));
}

SuiteFiles write_suite(const Suite& suite, const std::filesystem::path& folder,
                       InstanceFormat format, const std::optional<std::filesystem::path>& evidence,
                       const WarningSink& warn, bool may_replace) {
  for (const SuiteEntry& entry : suite.entries()) {
    const std::filesystem::path file = folder / fmt::format("{}.{}", entry.name, to_string(format));
    refuse_if_input(file);
    if (std::error_code error; !may_replace && exists(file, error))
      refuse_to_replace(file, suite.instance(entry));
  }
  make_folder(folder);
  if (evidence) make_folder(*evidence);
  SuiteFiles written;
  for (const SuiteEntry& entry : suite.entries()) {
    const std::filesystem::path file = folder / fmt::format("{}.{}", entry.name, to_string(format));
    const Instance instance = suite.instance(entry);
    try {
      write_instance(file, instance, warn);
      written.files.push_back(file);
    } catch (const InputError& error) {
      written.refusals.emplace_back(error.what());
    }
    if (!evidence) continue;
    const Certificate known = suite.with_evidence(entry).certificate;
    write_certificate(*evidence / (entry.name + ".certificate.json"), known, instance);
    const auto& content = impl_of(suite);
    if (const auto held =
            content.collection ? content.regenerate(entry).certificate.schedule : std::nullopt)
      write_schedule(*evidence / (entry.name + ".held.json"), *held, instance, warn);
    if (known.schedule)
      write_schedule(*evidence / (entry.name + ".best.json"), *known.schedule, instance, warn);
  }
  return written;
}

}  // namespace trackbench
