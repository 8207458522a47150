#include "harness/bench/judge.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "schema/numbering.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t rejected_bytes_kept = 64 << 10;

/// The `.cs` format renumbers ids. Returns a function that turns an id of the table `written`,
/// which was read back from `.cs`, into the id of the same row in the original table `own`.
template <typename Id, typename Row>
auto renaming(const Table<Id, Row>& written, const Table<Id, Row>& own) {
  return [&written, numbering = schema::Numbering<Id>(own)](Id& id) {
    id = numbering.ids().at(parse_integer(written[id].id).value());
  };
}

void restore_ids(Schedule& schedule, const Instance& written, const Instance& own) {
  const auto track = renaming(written.tracks(), own.tracks());
  const auto room = renaming(written.rooms(), own.rooms());
  const auto block = renaming(written.blocks(), own.blocks());
  const auto person = renaming(written.persons(), own.persons());
  const auto talk = renaming(written.talks(), own.talks());
  for (Session& session : schedule.sessions) {
    track(session.track);
    room(session.room);
    block(session.block);
    if (session.chair) person(*session.chair);
    if (session.organizer) person(*session.organizer);
    for (auto& slot : session.talks) {
      if (slot) talk(*slot);
    }
  }
  if (schedule.claimed_instance_digest == written.digest()) {
    schedule.claimed_instance_digest = own.digest();
  }
}

std::string broken_rules_text(const Report& report) {
  std::set<Rule> rules;
  for (const Violation& violation : report.violations) rules.insert(violation.rule);
  std::vector<std::string> names;
  names.reserve(rules.size());
  for (const Rule rule : rules) names.emplace_back(to_string(rule));
  const bool is_one = report.violations.size() == 1;
  return fmt::format("{} of {}{} {}{}", counted(std::ssize(report.violations), "violation"),
                     listed(names), is_one ? ":" : "; the first:", report.violations[0].message,
                     report.hints.empty() ? "" : ". Hint: " + report.hints[0]);
}

/// Removes the provenance and the name. From either (a name such as "planted-300-s7" shows the
/// seed), a solver could generate the hidden schedule.
Instance without_origin(const Instance& instance) {
  InstanceData data = instance.data();
  data.provenance.reset();
  data.name = given_name;
  return Instance(std::move(data));
}

JudgedOutput judge_schedule(const Schedule& schedule, const Instance& instance) {
  const Report report = validate(instance, schedule);
  if (report.valid()) {
    return {RunOutcome::Valid,
            "valid, with " + objective_in_words(report.problem, report.objective), schedule,
            report.objective};
  }
  if (schedule.claimed_instance_digest.value_or(instance.digest()) != instance.digest()) {
    return {RunOutcome::FalseClaim, "its instance_digest claims that it is for another instance",
            schedule};
  }
  const bool only_claims = std::ranges::all_of(
      report.violations, [](const Violation& violation) { return violation.rule == Rule::Claim; });
  if (report.holds_schedule && only_claims) {
    return {RunOutcome::FalseClaim, report.violations[0].message, schedule};
  }
  if (schedule.claimed_status == Status::Infeasible) {
    return {RunOutcome::ClaimedInfeasible, "it claims that no schedule exists", schedule};
  }
  if (!report.holds_schedule) {
    return {RunOutcome::NoOutput, "it reports that it found no schedule", schedule};
  }
  if (schedule.claimed_status == Status::Unknown) {
    return {RunOutcome::NoOutput,
            "it reports that it found no valid schedule, and its attempt has " +
                broken_rules_text(report),
            schedule};
  }
  return {RunOutcome::RuleBroken, broken_rules_text(report), schedule};
}

}  // namespace

GivenInstance::GivenInstance(const Instance& instance, const std::string& format)
    : instance_(instance),
      text_(format_instance(without_origin(instance), instance_format_named(format))) {
  if (format == "cs") renumbered_ = parse_instance(text_, instance.name());
}

Schedule GivenInstance::parse(std::string bytes, const std::string& source) const {
  Schedule schedule = parse_answer(std::move(bytes), source, renumbered_.value_or(instance_));
  if (renumbered_) restore_ids(schedule, *renumbered_, instance_);
  return schedule;
}

JudgedOutput judge_bytes(std::string bytes, const std::string& name, const GivenInstance& given) {
  if (trim(bytes).empty()) return {RunOutcome::NoOutput, name + " is empty"};
  std::string start = bytes.substr(0, rejected_bytes_kept);
  try {
    return judge_schedule(given.parse(std::move(bytes), name), given.instance());
  } catch (const InputError& error) {
    return {RunOutcome::Unreadable, error.what(), std::nullopt, std::nullopt, std::move(start)};
  }
}

std::optional<JudgedOutput> judge_file(const fs::path& file, const std::string& name,
                                       const GivenInstance& given) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (status.type() == fs::file_type::not_found) return std::nullopt;
  // Reading a named pipe or a device could block for ever.
  if (!fs::is_regular_file(status))
    return JudgedOutput{RunOutcome::Unreadable, name + " is no plain file"};
  try {
    return judge_bytes(read_file(file), name, given);
  } catch (const InputError& failure) {
    return JudgedOutput{RunOutcome::Unreadable,
                        name + std::string(failure.what()).substr(file.native().size())};
  }
}

void ReportedSchedules::add(JudgedOutput answer, double seconds) {
  if (answer.outcome != RunOutcome::Valid) {
    if (answer.outcome != RunOutcome::ClaimedInfeasible && answer.outcome != RunOutcome::NoOutput) {
      ++rejected;
    }
    last_other = std::move(answer);
  } else if (!best || *answer.objective < *best->objective) {
    trace.push_back({seconds, *answer.objective});
    best = std::move(answer);
  } else if (answer.objective == best->objective) {
    best = std::move(answer);
  }
}

}  // namespace trackbench::harness
