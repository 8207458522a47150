#include "leaderboard/records/record_site.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>
#include <trackbench/version.hpp>

#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "leaderboard/records/archive.hpp"
#include "leaderboard/site/licence.hpp"
#include "leaderboard/site/site_folder.hpp"
#include "markup/escaping.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::leaderboard {
namespace {

namespace fs = std::filesystem;

// Paths are built from numbers and sanitised names, so that text in a site's files cannot point
// outside the site.
std::string section_folder(std::size_t section) {
  return fmt::format("evidence/{}/", section + 1);
}

std::string instance_path(const std::string& stem) {
  return "instances/" + stem + ".json";
}

std::string certificate_path(const std::string& stem) {
  return "certificates/" + stem + ".certificate.json";
}

std::string records_json(const std::vector<Suite>& all, const std::string& title,
                         const RecordSiteOptions& options) {
  JsonFileWriter writer;
  writer.values({{"format", records_json_format},
                 {"version", records_json_version},
                 {"trackbench", version()},
                 {"title", to_valid_utf8(title)},
                 {"introduction", to_valid_utf8(options.introduction)},
                 {"address", to_valid_utf8(trim(options.address))},
                 {"program_url", to_valid_utf8(options.program_url)}});
  writer.begin_rows("suites");
  for (const Suite& suite : all) {
    writer.row({{"name", to_valid_utf8(suite.name())},
                {"description", suite.description()},
                {"records", section_folder(static_cast<std::size_t>(&suite - all.data())) +
                                suites::records_file}});
  }
  writer.end_rows();
  return writer.finish();
}

void write_section(const Suite& suite, const fs::path& folder) {
  make_folder(folder / "instances");
  make_folder(folder / "certificates");
  write_file(folder / suites::records_file, suites::format_records(suite.entries()));
  if (const auto benchmark = benchmark_of(suite)) {
    for (const auto& [name, text] : suites::benchmark_files(*benchmark))
      write_file(folder / name, text);
  }
  markup::FileNames names;
  for (const SuiteEntry& entry : suite.entries()) {
    const Generated known = suite.with_evidence(entry);
    const std::string stem = names.claim(entry.name);
    if (!suites::is_withheld(entry.digest))
      write_instance(folder / instance_path(stem), known.instance);
    write_certificate(folder / certificate_path(stem), known.certificate, known.instance);
  }
}

std::vector<std::string> faults_of(const RecordSite::Record& record) {
  const SuiteEntry& entry = record.entry;
  const CertificateReport report = check_certificate(record.instance, record.certificate);
  std::vector<std::string> faults = report.objections;
  if (suites::with_figures(entry, {record.instance, record.certificate, report.objective}) != entry)
    faults.emplace_back("the record is not what its instance and its certificate show");
  for (std::string& fault : suites::faults_of_former_records(entry))
    faults.push_back(std::move(fault));
  return faults;
}

}  // namespace

RecordSite::RecordSite(fs::path site) : folder(std::move(site)) {
  const Document document = Document::from_json(read_file(folder / records_json_name),
                                                (folder / records_json_name).string());
  const Field root = document.root();
  format_version = root.check_format(records_json_format, records_json_version);
  title = root.at("title").text();
  maker = root.at("trackbench").text();
  options = {root.text_at("introduction"), root.text_at("address"), root.text_at("program_url")};
  markup::FileNames suite_names;
  markup::FileNames page_names;
  for (const Field& row : root.at("suites").items()) {
    const std::string own = section_folder(sections.size());
    if (row.at("records").text() != own + suites::records_file)
      row.at("records").fail("this is not the expected path of the suite's records");
    const std::string name = row.at("name").text();
    Section& section =
        sections.emplace_back(Section{name, row.at("description").text(), suite_names.claim(name)});
    const fs::path file = folder / own / suites::records_file;
    section.benchmark = suites::read_benchmark(folder / own, name);
    markup::FileNames file_names;
    for (const SuiteEntry& entry : suites::parse_records(read_file(file), file.string())) {
      const std::string stem = file_names.claim(entry.name);
      // In format version 1, files are named by their number and not after their instance.
      const std::string numbered = own + std::to_string(section.records.size() + 1);
      const std::string of_instance =
          format_version == 1 ? numbered + ".json" : own + instance_path(stem);
      const std::string of_certificate =
          format_version == 1 ? numbered + ".certificate.json" : own + certificate_path(stem);
      const Instance instance =
          suites::read_published_instance(folder / of_instance, entry.digest, entry.name);
      section.records.push_back({entry, page_names.claim(entry.name), stem, of_instance,
                                 of_certificate, instance,
                                 read_certificate(folder / of_certificate, instance)});
    }
  }
}

std::string RecordSite::reported_suite() const {
  for (const Section& section : sections) {
    if (section.benchmark) return section.name;
  }
  return "";
}

SiteInfo site_info(const RecordSite& content, std::string results) {
  return {content.title,
          {content.maker, std::move(results)},
          std::ranges::any_of(content.sections, [](const RecordSite::Section& section) {
            return std::ranges::any_of(section.records, is_from_cosplib,
                                       &RecordSite::Record::instance);
          })};
}

std::vector<std::string> recheck_all(const RecordSite& content) {
  std::vector<std::string> objections;
  for (const RecordSite::Section& section : content.sections) {
    for (const RecordSite::Record& record : section.records) {
      for (const std::string& fault : faults_of(record))
        objections.push_back(fmt::format("{} of {}: {}", printable(record.entry.name),
                                         printable(section.name), fault));
    }
    if (!section.benchmark) continue;
    for (const std::string& fault : suites::faults_of_benchmark(*section.benchmark))
      objections.push_back(printable(section.name) + ": " + fault);
  }
  return objections;
}

}  // namespace trackbench::leaderboard

namespace trackbench {

BuiltSite build_record_site(const std::vector<Suite>& suites, const std::filesystem::path& site,
                            const std::string& title, const RecordSiteOptions& options) {
  if (trim(title).empty()) throw InputError("the title is empty");
  if (suites.empty()) throw InputError("a site of records needs a suite");
  for (const Suite& suite : suites) {
    if (suite.is_sealed())
      throw InputError(fmt::format(
          "the suite {} is sealed, and a site would show its instances; reveal it first",
          in_quotes(suite.name())));
  }
  if (!options.program_url.empty() && !leaderboard::is_web_address(options.program_url)) {
    throw InputError(in_quotes(options.program_url) +
                     " is no URL that starts with https:// or http://");
  }
  const leaderboard::SiteFolder folder(site);
  BuiltSite built{.json = leaderboard::records_json(suites, title, options)};
  write_file(folder.stage() / leaderboard::records_json_name, built.json);
  for (std::size_t section = 0; section < suites.size(); ++section) {
    const Suite& suite = suites[section];
    leaderboard::write_section(suite, folder.stage() / leaderboard::section_folder(section));
    built.summary += fmt::format("{}: {}, {} optimal, {} infeasible\n", printable(suite.name()),
                                 counted(std::ssize(suite.entries()), "instance"),
                                 suite.count(Status::Optimal), suite.count(Status::Infeasible));
  }
  const leaderboard::RecordSite content(folder.stage());
  leaderboard::refuse_objections(recheck_all(content), "record");
  const leaderboard::SiteInfo info =
      site_info(content, leaderboard::results_digest(folder.staged_files()));
  for (const leaderboard::RecordSite::Section& section : content.sections)
    leaderboard::write_zip(folder.stage() / section.archive(),
                           archive_members(content, section, info));
  built.digest = folder.publish(folder.staged_files(), [&](const leaderboard::FileSink& emit) {
    emit_content(content, info, emit);
  });
  return built;
}

}  // namespace trackbench
