#include "harness/results/layout.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/limits.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "formats/schedule_json.hpp"
#include "harness/results/writer.hpp"
#include "suites/collection.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

bool is_plain_character(char character) {
  return (character >= 'a' && character <= 'z') || (character >= '0' && character <= '9') ||
         character == '-' || character == '.';
}

std::string digest_start(const std::string& digest) {
  return digest.substr(digest.find(':') + 1, 12);
}

}  // namespace

std::string readable_part(std::string_view text) {
  std::string part(text.substr(0, 60));
  for (char& character : part) {
    if (!is_plain_character(character) && (character < 'A' || character > 'Z')) character = '_';
  }
  if (part.empty() || part.front() == '.' || part.front() == '-') part.insert(0, "_");
  return part;
}

std::string safe_file_name(std::string_view text) {
  const std::string part = readable_part(text);
  const bool is_plain =
      part == text && std::ranges::all_of(text, is_plain_character) && text.back() != '.';
  return is_plain ? part : part + "_" + digest_start(sha256_digest(text));
}

fs::path run_file(const RunRecord& run, const Instance& instance) {
  const std::string stem = run.seed ? fmt::format("seed-{}", *run.seed) : "submitted";
  return fs::path("runs") / safe_file_name(run.solver) / instance_key(instance) /
         (stem + std::string(run_suffix));
}

fs::path beside_record(const fs::path& record, std::string_view suffix) {
  const std::string& name = record.native();
  return name.substr(0, name.size() - run_suffix.size()).append(suffix);
}

std::string key_of(std::string_view name, const std::string& digest) {
  return readable_part(name) + "_" + digest_start(digest);
}

std::string name_in_key(const std::string& key) {
  return key.substr(0, key.rfind('_'));
}

std::string instance_key(const Instance& instance) {
  return key_of(instance.name(), instance.digest());
}

void check_marker(const fs::path& folder) {
  const fs::path file = folder / results_marker;
  std::error_code error;
  if (!fs::is_directory(folder, error)) fail_at(folder.string(), 0, "there is no such folder");
  if (!fs::exists(file, error)) {
    fail_at(folder.string(), 0,
            fmt::format("this is not a results folder: it has no {}", results_marker));
  }
  const Document document = Document::from_json(read_file(file), file.string());
  document.root().at("format");
  document.root().check_format("trackbench-results", 1);
}

std::vector<fs::path> files_under(const fs::path& folder, std::string_view suffix) {
  std::vector<std::string> names;
  std::error_code error;
  if (!fs::exists(folder, error)) return {};
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    // Skip hidden files, which are unfinished writes or were added by a file manager.
    if (entry->path().native().ends_with(suffix) &&
        !entry->path().filename().native().starts_with('.')) {
      names.push_back(entry->path());
    }
  }
  if (error) fail_at(folder.string(), 0, "cannot read: " + error.message());
  std::sort(names.begin(), names.end());
  return {names.begin(), names.end()};
}

std::vector<StoredInstance> read_instances(const fs::path& folder) {
  std::vector<StoredInstance> instances;
  for (const fs::path& file : files_under(folder / "records", ".json")) {
    const Document document = Document::from_json(read_file(file), file.string());
    const Field root = document.root();
    const int version = root.check_format("trackbench-instance-record", 2);
    InstanceRecord record{root.text_at("suite"), formats::status_from_json(root.at("status")),
                          root.at("lower_bound").integer(0, limits::objective),
                          root.at("certified").boolean()};
    if (const auto best = root.find("best_known")) {
      record.best_known = best->integer(0, limits::objective);
    }
    if (const auto evidence = root.find("evidence"))
      record.evidence = formats::evidence_from_json(*evidence);
    const fs::path instance_file = folder / "instances" / file.filename();
    const Instance instance = suites::read_published_instance(
        instance_file, root.at("instance_digest").text(), name_in_key(file.stem()));
    if (instance.digest() != root.at("instance_digest").text()) {
      fail_at(instance_file.string(), 0,
              fmt::format("the instance has changed: its digest does not match {}", file.string()));
    }
    // A record of version 1 rests on wrong costs for hours that cross midnight, so its bound and
    // best known value do not hold.
    if (version == 1 && instance.has_hours_across_midnight() && record.status != Status::Infeasible)
      record = {record.suite};
    instances.push_back({instance, instance.name(), record});
  }
  return instances;
}

void write_instance_record(const fs::path& folder, const Instance& instance,
                           const InstanceRecord& record) {
  make_folder(folder / "records");
  write_file(
      folder / "records" / (instance_key(instance) + ".json"),
      json_file({{"format", "trackbench-instance-record"},
                 {"version", 2},
                 {"instance_digest", instance.digest()},
                 {"suite", record.suite},
                 {"status", to_string(record.status)},
                 {"lower_bound", record.lower_bound},
                 {"certified", record.certified},
                 {"best_known", or_null(record.best_known)},
                 {"evidence", record.evidence ? Json(to_string(*record.evidence)) : Json()}}));
}

InstanceRecord combined_record(const InstanceRecord& one, const InstanceRecord& other) {
  const auto knowledge = [](const InstanceRecord& record) {
    const bool settled = record.status == Status::Optimal || record.status == Status::Infeasible;
    return std::tuple(settled, record.status != Status::Unknown, record.certified,
                      record.lower_bound, record.status, record.suite, record.evidence);
  };
  const bool first_leads = knowledge(one) >= knowledge(other);
  InstanceRecord result = first_leads ? one : other;
  const InstanceRecord& rest = first_leads ? other : one;
  if (result.suite.empty()) result.suite = rest.suite;
  if (rest.best_known && (!result.best_known || *rest.best_known < *result.best_known)) {
    result.best_known = rest.best_known;
  }
  return result;
}

}  // namespace trackbench::harness

namespace trackbench {

std::filesystem::path StoredRun::schedule_file() const {
  return harness::beside_record(file, harness::schedule_suffix);
}

}  // namespace trackbench
