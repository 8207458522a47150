#include "suites/editor.hpp"

#include <algorithm>
#include <ctime>
#include <tuple>
#include <utility>

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "base/text.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::suites {
namespace {

std::string today() {
  return fmt::format("{:%F}", fmt::gmtime(std::time(nullptr)));
}

}  // namespace

Suite open_folder(const std::filesystem::path& folder) {
  return Suite::open((folder / "").string());
}

const SuiteEntry& entry_named(const Suite& suite, const std::string& name) {
  if (const SuiteEntry* entry = suite.find(name)) return *entry;
  throw InputError(
      fmt::format("the suite {} has no instance {}", in_quotes(suite.name()), in_quotes(name)));
}

Certificate offer_of(const SuiteEntry& entry, Schedule schedule) {
  Certificate offer{entry.digest, Status::Feasible, plain_evidence(entry.problem)};
  offer.schedule = std::move(schedule);
  return offer;
}

void store_evidence(FolderChange& change, const std::string& name, const Generated& known,
                    std::optional<Objective> witness) {
  Certificate stored = known.certificate;
  if (stored.schedule && witness == known.objective) {
    stored.schedule.reset();
    stored.status = Status::Unknown;
  }
  change.write(evidence_file(name), format_certificate(stored, known.instance));
}

void store_rescored(const Suite& suite, FolderChange& change) {
  for (const auto& [name, certificate] : impl_of(suite).rescored_certificates)
    change.write(evidence_file(name),
                 format_certificate(certificate, suite.instance(entry_named(suite, name))));
}

// If the folder does not exist, `open_folder` throws before `FolderChange` can create it.
RecordEditor::RecordEditor(const std::filesystem::path& folder)
    : change_(is_directory(folder) ? folder : *open_folder(folder).folder()),
      suite_(open_folder(folder)),
      entries_(suite_.entries()) {
  store_rescored(suite_, change_);
}

SuiteEntry& RecordEditor::changeable(const std::string& name) {
  return entries_[&entry_named(suite_, name) - suite_.entries().data()];
}

RecordChange RecordEditor::consider(const std::string& name, const std::vector<Offer>& offers) {
  SuiteEntry& entry = changeable(name);
  Generated known = impl_of(suite_).regenerate(entry);
  const std::optional<Objective> witness = known.objective;
  impl_of(suite_).add_stored_evidence(entry, known);
  RecordChange change{entry, entry};
  for (const Offer& offer : offers) {
    const CertificateReport report = check_certificate(known.instance, offer.certificate);
    const std::vector<std::string>& objections = report.objections;
    change.objections.insert(change.objections.end(), objections.begin(), objections.end());
    if (!objections.empty()) continue;
    merge_evidence(known, offer.certificate);
    // A record from an earlier release may lack a holder. An offer with the same objective then
    // supplies one.
    const bool names_holder = entry.best_known && entry.found_by.empty() &&
                              !offer.found_by.empty() && report.objective == entry.best_known;
    if (names_holder) entry.found_by = offer.found_by;
    if (known.objective != entry.best_known) {
      if (trim(offer.found_by).empty())
        throw InputError("a new record needs the name of its holder; add --by NAME");
      if (entry.best_known)
        entry.former.push_back({*entry.best_known, entry.found_by, entry.found_on});
      entry.found_by = offer.found_by;
      entry.found_on = offer.found_on.empty() ? today() : offer.found_on;
    }
    entry = with_figures(entry, known);
  }
  change.after = entry;
  if (change.improved()) store_evidence(change_, name, known, witness);
  return change;
}

void RecordEditor::set_baseline(const std::string& name, std::vector<BaselineRun> runs) {
  changeable(name).baseline = std::move(runs);
}

void RecordEditor::update_portfolio(const std::multimap<std::string, PortfolioRun>& runs) {
  Benchmark benchmark = benchmark_of(suite_).value();
  const auto identity = [](const PortfolioRun& run) { return std::tie(run.solver, run.seed); };
  for (const auto& [digest, run] : runs) {
    std::vector<PortfolioRun>& known = benchmark.portfolio.by_digest[digest].runs;
    const auto place = std::ranges::lower_bound(known, identity(run), {}, identity);
    if (place != known.end() && identity(*place) == identity(run)) {
      *place = run;
    } else {
      known.insert(place, run);
    }
  }
  for (const SuiteEntry& entry : entries_) {
    auto& reference = benchmark.portfolio.by_digest[entry.digest].reference;
    if (std::exchange(reference, entry.best_known) != entry.best_known)
      benchmark.portfolio.date = today();
  }
  change_.write(portfolio_file, format_portfolio(benchmark));
  has_new_portfolio_ = true;
}

void RecordEditor::commit() {
  if (entries_ == suite_.entries() && !has_new_portfolio_) return;
  change_.write(records_file, format_records(entries_));
  change_.commit();
}

}  // namespace trackbench::suites

namespace trackbench {

RecordChange offer_certificate(const std::filesystem::path& folder, const std::string& name,
                               const Certificate& offer, const std::string& found_by) {
  suites::RecordEditor editor(folder);
  RecordChange change = editor.consider(name, {{offer, found_by}});
  editor.commit();
  return change;
}

RecordChange offer_schedule(const std::filesystem::path& folder, const std::string& name,
                            const Schedule& schedule, const std::string& found_by) {
  const Suite suite = suites::open_folder(folder);
  return offer_certificate(folder, name,
                           suites::offer_of(suites::entry_named(suite, name), schedule), found_by);
}

}  // namespace trackbench
