#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <set>
#include <utility>

#include <fmt/format.h>

#include <trackbench/describe.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/suite_upkeep.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "schema/missing_seats.hpp"
#include "suites/content.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

/// Makes the editors of one folder take turns, where its file system has locks.
class SuiteLock {
 public:
  explicit SuiteLock(const fs::path& folder)
      : descriptor_(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
    while (descriptor_ >= 0 && ::flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
    }
  }
  SuiteLock(const SuiteLock&) = delete;
  SuiteLock& operator=(const SuiteLock&) = delete;
  ~SuiteLock() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

 private:
  int descriptor_;
};

bool is_there(const fs::path& file) {
  std::error_code error;
  return fs::exists(file, error);
}

Suite open_folder(const fs::path& folder) {
  return Suite::open((folder / "").string());
}

const SuiteEntry& entry_named(const Suite& suite, const std::string& name) {
  if (const SuiteEntry* entry = suite.find(name)) return *entry;
  throw InputError(
      fmt::format("the suite {} has no instance {}", in_quotes(suite.name()), in_quotes(name)));
}

void replace_entry(const Suite& suite, const SuiteEntry& changed) {
  std::vector<SuiteEntry> entries = suite.entries();
  for (SuiteEntry& entry : entries) {
    if (entry.name == changed.name) entry = changed;
  }
  write_file(*suite.folder() / suites::records_file, suites::format_records(entries));
}

/// The witness is regenerated, so it is not stored.
void store_evidence(const fs::path& folder, const Generated& known,
                    std::optional<Objective> witness) {
  Certificate stored = known.certificate;
  if (stored.schedule && witness == known.objective) {
    stored.schedule.reset();
    stored.status = Status::Unknown;
  }
  const fs::path file = folder / suites::evidence_file(known.instance.name());
  make_folder(file.parent_path());
  write_certificate(file, stored, known.instance);
}

std::vector<SuiteEntry> fresh_entries(const Recipe& recipe, const std::string& source,
                                      std::vector<std::string>& refusals) {
  std::vector<SuiteEntry> entries;
  std::map<std::string, std::string> name_by_digest;
  for (const InstanceRequest& request : recipe.requests) {
    try {
      SuiteEntry entry = suites::with_figures({request.name}, generate(request));
      if (entry.best_known) entry.found_by = "generator";
      entries.push_back(std::move(entry));
    } catch (const Refusal& refusal) {
      refusals.push_back(request.name + ": " + refusal.what());
      continue;
    }
    const auto [twin, is_new] = name_by_digest.try_emplace(entries.back().digest, request.name);
    if (!is_new) {
      fail_at(source, 0,
              fmt::format("{} and {} are the same instance, which would count twice; drop one of "
                          "them from the grid",
                          twin->second, request.name));
    }
  }
  if (entries.empty()) fail_at(source, 0, "no point of the grid can work. " + refusals.at(0));
  return entries;
}

/// Moves the earlier records of unchanged instances into `entries`, and names the others.
std::vector<std::string> carry_over(std::vector<SuiteEntry> earlier,
                                    std::vector<SuiteEntry>& entries) {
  std::vector<std::string> dropped;
  for (SuiteEntry& old : earlier) {
    const auto same = std::find_if(entries.begin(), entries.end(), [&](const SuiteEntry& entry) {
      return entry.name == old.name && entry.digest == old.digest;
    });
    if (same != entries.end()) {
      *same = std::move(old);
    } else {
      dropped.push_back(old.name);
    }
  }
  return dropped;
}

SuiteCreation create_from_text(const fs::path& folder, const std::string& recipe_text,
                               const std::string& source, bool may_drop) {
  SuiteCreation creation;
  const Recipe recipe = parse_recipe(recipe_text, source);
  std::vector<SuiteEntry> entries = fresh_entries(recipe, source, creation.refusals);
  std::set<std::string> kept;
  creation.instances = static_cast<int>(entries.size());
  if (is_there(folder / suites::collection_file)) suites::refuse_taken_folder(folder);
  make_folder(folder);
  const SuiteLock lock(folder);
  std::vector<std::string> dropped;
  if (const fs::path records = folder / suites::records_file; is_there(records)) {
    const std::vector<SuiteEntry> earlier =
        suites::parse_records(read_file(records), records.string());
    dropped = carry_over(earlier, entries);
    for (const SuiteEntry& old : earlier) kept.insert(old.name);
    for (const std::string& name : dropped) kept.erase(name);
    creation.kept = static_cast<int>(kept.size());
  } else if (is_there(folder / suites::recipe_file) &&
             read_file(folder / suites::recipe_file) != recipe_text) {
    fail_at((folder / suites::recipe_file).string(), 0,
            "another recipe is there; choose another folder");
  }
  if (!dropped.empty() && !may_drop) {
    fail_at(folder.string(), 0,
            fmt::format("the suite there would lose its records of {}; choose another folder, or "
                        "allow it with --drop",
                        printable(listed(dropped, 3))));
  }
  for (const std::string& name : dropped) {
    std::error_code ignored;
    if (name.find('/') == std::string::npos)
      fs::remove(folder / suites::evidence_file(name), ignored);
  }
  for (SuiteEntry& entry : entries) {
    if (kept.contains(entry.name)) continue;
    Generated known =
        generate(*std::ranges::find(recipe.requests, entry.name, &InstanceRequest::name));
    const std::optional<Objective> witness = known.objective;
    add_standard_bound(known);
    const SuiteEntry bounded = suites::with_figures(entry, known);
    if (std::exchange(entry, bounded) != bounded) store_evidence(folder, known, witness);
  }
  write_file(folder / suites::recipe_file, recipe_text);
  write_file(folder / suites::records_file, suites::format_records(entries));
  return creation;
}

void record_baseline(const fs::path& folder, const std::string& name,
                     std::vector<BaselineRun> runs) {
  const SuiteLock lock(folder);
  const Suite suite = open_folder(folder);
  SuiteEntry entry = entry_named(suite, name);
  entry.baseline = std::move(runs);
  replace_entry(suite, entry);
}

void measure_baseline(const Suite& suite, const SuiteEntry& entry, const BaselineOptions& options) {
  const fs::path& folder = *suite.folder();
  const Instance instance = suite.instance(entry);
  RecordChange change =
      offer_certificate(folder, entry.name, bound_certificate(instance), suites::our_solver);
  std::vector<BaselineRun> runs;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, options.runs); ++seed) {
    const SolveResult result = solve(instance, {.seed = seed, .iterations = options.iterations});
    runs.push_back({.seed = seed,
                    .iteration_limit = options.iterations,
                    .iterations_to_best = result.objective ? result.iterations_to_best : 0});
    schema::set_objective(runs.back(), entry.problem, result.objective);
    if (result.objective)
      change = offer_schedule(folder, entry.name, result.schedule, suites::our_solver);
  }
  if (change.after.status == Status::Unknown) {
    offer_certificate(folder, entry.name, prove(instance).certificate, suites::our_solver);
  }
  record_baseline(folder, entry.name, std::move(runs));
}

}  // namespace

SuiteCreation create_suite(const fs::path& folder, const Recipe& recipe, bool may_drop) {
  return create_from_text(folder, format_recipe(recipe), "the recipe", may_drop);
}

SuiteCreation create_suite(const fs::path& folder, const fs::path& recipe_file, bool may_drop) {
  return create_from_text(folder, read_file(recipe_file), source_name(recipe_file), may_drop);
}

void copy_suite(const Suite& suite, const fs::path& folder) {
  suites::refuse_taken_folder(folder);
  std::vector<std::string> files;
  for (const SuiteEntry& entry : suite.entries())
    files.push_back(suites::evidence_file(entry.name));
  files.insert(files.end(), {suites::recipe_file, suites::collection_file, suites::records_file});
  for (const std::string& file : files) {
    if (const auto bytes = suite.content().read(file)) {
      make_folder((folder / file).parent_path());
      write_file(folder / file, *bytes);
    }
  }
}

RecordChange offer_certificate(const fs::path& folder, const std::string& name,
                               const Certificate& offer, const std::string& found_by) {
  const SuiteLock lock(folder);
  const Suite suite = open_folder(folder);
  const SuiteEntry& entry = entry_named(suite, name);
  Generated known = suite.with_evidence(entry);
  RecordChange change{entry, entry, check_certificate(known.instance, offer).objections};
  if (!change.objections.empty()) return change;
  suites::merge_evidence(known, offer);
  change.after = suites::with_figures(entry, known);
  if (change.after == entry) return change;
  if (change.after.best_known != entry.best_known) change.after.found_by = found_by;
  // In this order an interruption loses nothing: offering again completes the change.
  store_evidence(folder, known,
                 suite.content().collection
                     ? std::nullopt
                     : generate(suite.content().requests.at(name)).objective);
  replace_entry(suite, change.after);
  return change;
}

RecordChange offer_schedule(const fs::path& folder, const std::string& name,
                            const Schedule& schedule, const std::string& found_by) {
  const Suite suite = open_folder(folder);
  const SuiteEntry& entry = entry_named(suite, name);
  Certificate offer{entry.digest, Status::Feasible, plain_evidence(entry.problem)};
  offer.schedule = schedule;
  return offer_certificate(folder, name, offer, found_by);
}

void measure_baselines(const fs::path& folder, const BaselineOptions& options) {
  const Suite suite = open_folder(folder);
  for_each_in_parallel(
      suite.entries().size(), options.jobs,
      [&](std::size_t index) { measure_baseline(suite, suite.entries()[index], options); },
      options.on_progress);
}

}  // namespace trackbench
