#include "harness/results/attempts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/results/layout.hpp"
#include "harness/results/record_json.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view attempt_suffix = ".attempt.json";

fs::path attempt_file(const fs::path& record, int round, std::string_view suffix) {
  return attempts_folder(record) / fmt::format("{}{}", round, suffix);
}

}  // namespace

EarlierAttempt as_attempt(const RunRecord& run) {
  return {run.outcome, run.reason, run.timing.value().started, run.timing->wall_seconds};
}

fs::path attempts_folder(const fs::path& record) {
  return beside_record(record, ".earlier");
}

int last_round_of(const fs::path& record) {
  std::int64_t last = 0;
  for (const fs::path& file : files_under(attempts_folder(record), attempt_suffix))
    last = std::max(last, parse_integer(file.stem().stem().native()).value_or(0));
  return static_cast<int>(std::min<std::int64_t>(last, INT32_MAX - 1));
}

std::vector<EarlierAttempt> earlier_attempts_of(const fs::path& record) {
  const int round = last_round_of(record);
  if (round == 0) return {};
  const fs::path file = attempt_file(record, round, attempt_suffix);
  RunRecord last = parse_run(read_file(file), file.string());
  if (last.timing) last.earlier_attempts.push_back(as_attempt(last));
  return last.earlier_attempts;
}

void set_aside(const fs::path& record, int round) {
  make_folder(attempts_folder(record));
  std::vector<std::string_view> suffixes(log_suffixes.begin(), log_suffixes.end());
  suffixes.push_back(schedule_suffix);
  std::error_code error;
  for (const std::string_view suffix : suffixes) {
    if (const fs::path file = beside_record(record, suffix); fs::exists(file, error))
      write_file(attempt_file(record, round, suffix), read_file(file));
  }
  move_file(record, attempt_file(record, round, attempt_suffix));
  for (const std::string_view suffix : suffixes) fs::remove(beside_record(record, suffix), error);
}

}  // namespace trackbench::harness
