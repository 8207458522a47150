#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

namespace trackbench {

/// The hard rules. docs/reference/seats.md and preferences.md define them.
enum class Rule {
  TalkOnce,
  SessionSize,
  SessionCount,
  RoomClash,
  TalkTrack,
  BestPapersTogether,
  TrackParallel,
  Unavailable,
  PersonClash,
  ChairEligible,
  OrganizerEligible,
  RoomEligible,
  BestPapersParallel,
  Claim,
  TalkSession,
  RoomClosed,
};

/// The public id, such as "person-clash".
std::string_view to_string(Rule rule);
/// Where Riquelme et al. (2022) state the rule, such as "equation 13". Empty where they do not.
std::string_view paper_reference(Rule rule);

struct Violation {
  Rule rule{};
  std::string message;
  std::optional<TalkId> talk;
  std::optional<TrackId> track;
  std::optional<RoomId> room;
  std::optional<BlockId> block;
  std::optional<PersonId> person;
  std::vector<int> sessions;  ///< Positions in the schedule.
  std::optional<SessionId> listed;
};

/// One reason for a term's cost, such as two talks of one presenter in one block.
struct Cause {
  std::string_view term;
  Objective cost = 0;  ///< With the term's weight. A term's causes add up to its cost.
  std::string message;
  std::vector<int> sessions;  ///< Positions in the schedule.
  std::vector<TalkId> talks;
  std::optional<PersonId> person;
  std::optional<BlockId> block;
};

struct Report {
  bool holds_schedule = true;  ///< False for a solver's statement that it found none.
  std::vector<Violation> violations;
  Seats missing_seats = 0;  ///< The paper's name for the objective of `seats`; 0 for `preferences`.
  std::vector<Seats> missing_seats_by_session;
  std::int64_t parallel_best_paper_pairs = 0;
  std::vector<std::string> hints;  ///< Likely causes that several violations share.
  ProblemKind problem = ProblemKind::Seats;
  Objective objective = 0;      ///< It is computed for an invalid schedule too.
  std::vector<TermCost> terms;  ///< They add up to the objective.
  /// For `preferences`, grouped by term. After 10,000 causes of a term, one more sums up the rest.
  std::vector<Cause> causes;

  bool valid() const { return holds_schedule && violations.empty(); }
};

/// Checks every rule and every claim. Throws SubmissionError only for ids outside the instance.
Report validate(const Instance& instance, const Schedule& schedule);

/// No valid schedule has fewer missing seats than this. It is 0 for `preferences`.
Seats seating_bound(const Instance& instance);
/// A lower bound that needs no search: the seating bound for `seats`, and the counting bound for
/// `preferences`.
Objective plain_bound(const Instance& instance);
/// The kind of evidence that a certificate names for `plain_bound`.
Evidence plain_evidence(ProblemKind problem);
/// No valid schedule has a greater objective than this.
Objective objective_ceiling(const Instance& instance);

struct CertificateReport {
  bool valid = false;  ///< Every claim was re-checked, and holds.
  /// No claim was refuted, but one relies on a search that the validator cannot repeat.
  bool rests_on_search = false;
  std::vector<std::string> confirmed;
  std::vector<std::string> objections;
  std::optional<Objective> objective;  ///< Of the certificate's schedule, if that is valid.
};

/// Re-checks a certificate by counting and enumeration, without any solver's code.
CertificateReport check_certificate(const Instance& instance, const Certificate& certificate);
/// The same, but the exhaustive search that checks a conflict ends once `should_stop` returns true.
/// The conflict is then not confirmed.
CertificateReport check_certificate(const Instance& instance, const Certificate& certificate,
                                    const std::function<bool()>& should_stop);

/// Such as "valid: 30 missing seats, 0 parallel pairs of best-paper sessions".
std::string verdict_in_words(const Report& report);
/// What `trackbench validate` prints. The verdict is its last line.
std::string report_text(const Report& report, const Instance& instance, const Schedule& schedule);
/// What `trackbench validate --json` prints.
std::string report_json(const Report& report, const Instance& instance, const Schedule& schedule);
std::string report_json(const CertificateReport& report, const Instance& instance,
                        const Certificate& certificate);

}  // namespace trackbench
