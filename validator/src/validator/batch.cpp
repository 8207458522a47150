#include <trackbench/batch.hpp>
#include <trackbench/validator.hpp>

#include <fmt/format.h>

#include <map>

#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/limits.hpp"
#include "base/line_stream.hpp"
#include "base/text.hpp"
#include "formats/schedule_json.hpp"

namespace trackbench {

namespace {

/// A JSON string cannot contain a raw line feed, so removing all line feeds changes only the
/// layout.
std::string on_one_line(std::string json) {
  std::erase(json, '\n');
  return json += '\n';
}

std::string path_in(const Field& field) {
  std::string path = field.text();
  if (path.empty() || path == "-" || path.find('\0') != std::string::npos)
    field.fail(in_quotes(path) + " names no file");
  return path;
}

class Batch {
 public:
  Batch(std::string source, const BatchOptions& options)
      : source_(std::move(source)), options_(options) {}

  std::string answer_to(LineStream::Line line) {
    const auto refusal = [&](const InputError& error, int exit_code) {
      return json_line({{"valid", false},
                        {"error", error.what()},
                        {"line", line.number},
                        {"exit_code", exit_code}}) +
             '\n';
    };
    try {
      return report_on(line);
    } catch (const SubmissionError& error) {
      ++tally_.bad_submission;
      return refusal(error, 3);
    } catch (const InputError& error) {
      ++tally_.bad_input;
      return refusal(error, 2);
    }
  }

  const BatchTally& tally() const { return tally_; }

 private:
  std::string report_on(LineStream::Line& line) {
    if (line.is_too_long) {
      fail_at(source_, line.number,
              fmt::format("the line is past the limit of {} MiB", limits::file_bytes >> 20));
    }
    if (trim(line.text).empty()) fail_at(source_, line.number, "the line is empty");
    if (!is_utf8(line.text) || line.text.find('\0') != std::string::npos)
      fail_at(source_, line.number, "the line is not UTF-8 text");
    const auto document =
        Document::from_json(std::move(line.text), source_, options_.warn, line.number);
    const Field request = document.root();
    request.expect_keys({"instance", "schedule"});
    const Instance& instance = instance_in(path_in(request.at("instance")));
    const Schedule schedule = schedule_in(request.at("schedule"), instance);
    const Report report = validate(instance, schedule);
    ++(report.valid() ? tally_.valid : tally_.invalid);
    return on_one_line(report_json(report, instance, schedule));
  }

  /// An instance is cached under each spelling of its path, so a repeated path needs no system
  /// call.
  const Instance& instance_in(const std::string& path) {
    if (const auto known = instances_.find(path); known != instances_.end()) return known->second;
    std::error_code error;
    const std::string resolved = std::filesystem::canonical(path, error);
    const std::string& place = error ? path : resolved;
    if (!instances_.contains(place)) instances_.emplace(place, read_instance(path, options_.warn));
    return instances_.emplace(path, instances_.at(place)).first->second;
  }

  Schedule schedule_in(const Field& field, const Instance& instance) const {
    if (field.is_text()) return options_.read(path_in(field), instance, options_.warn);
    if (!field.is_table()) field.fail("expected a path, or a schedule as an object");
    try {
      return formats::schedule_from_json(field, instance);
    } catch (const InputError& error) {
      throw SubmissionError(error.what());
    }
  }

  std::string source_;
  const BatchOptions& options_;
  std::map<std::string, Instance> instances_;
  BatchTally tally_;
};

}  // namespace

BatchTally validate_batch(const std::filesystem::path& file,
                          const std::function<void(const std::string&)>& answer,
                          const BatchOptions& options) {
  LineStream lines(file);
  Batch batch(source_name(file), options);
  int answered = 0;
  while (auto line = lines.next()) {
    // Empty lines at the end of the file are ignored. An earlier empty line gets an error once the
    // next request arrives, so that line n of the output answers line n of the input.
    if (!line->is_too_long && trim(line->text).empty()) continue;
    while (++answered < line->number) answer(batch.answer_to({.number = answered}));
    answer(batch.answer_to(std::move(*line)));
  }
  return batch.tally();
}

}  // namespace trackbench
