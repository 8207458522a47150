#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trackbench/protocol.hpp>

#include "base/json.hpp"
#include "markup/sheet.hpp"

/// The figures that a paper reports on a suite with a protocol. See docs/reference/protocol.md.
namespace trackbench::leaderboard {

class Board;

/// A solver of the site, or a baseline: a solver of the suite's portfolio.
struct ProtocolEntrant {
  std::string name;
  std::string link;  ///< The solver's page. A baseline has none.
  /// For each instance of the report, the objective of each run, or nothing for a failed run.
  std::vector<std::vector<std::optional<Objective>>> objectives;
  std::vector<std::string> departures;  ///< Empty if it followed the protocol.
  /// The least and the greatest speed factor of the machines that it ran on, if any was measured.
  std::optional<std::pair<double, double>> speeds;

  std::vector<double> gaps;  ///< The mean gap on each instance, in per cent.
  double mean_gap = 0;
  int runs = 0;
  int valid_runs = 0;
  /// The instances won and lost against the best baseline, and the corrected p of that comparison.
  /// These are set only for the site's own solvers.
  int wins = 0;
  int losses = 0;
  std::optional<double> p;

  bool is_baseline() const { return link.empty(); }
};

struct ProtocolReport {
  const Benchmark* benchmark = nullptr;
  std::vector<const SuiteEntry*> entries;  ///< The suite's instances that the report covers.
  std::vector<Objective> references;       ///< The value to which each gap is measured.
  /// Whether these are the suite's dated reference values, and not the site's best known values.
  bool is_dated = true;
  std::vector<ProtocolEntrant> entrants;  ///< By ascending mean gap.
  std::string best_baseline;              ///< Empty if the suite has no baseline.
};

/// One report for each suite with a protocol on which the site has runs.
std::vector<ProtocolReport> protocol_reports(const Board& board);
/// The report on a suite's baselines alone.
ProtocolReport portfolio_report(const Benchmark& benchmark);

/// The headline table, with a row for each entrant. The names of these tables end in `stem`.
markup::Sheet headline_sheet(const ProtocolReport& report, const std::string& stem);
/// The mean gap for each size, and for each level of each attribute of the design.
markup::Sheet attribute_sheet(const ProtocolReport& report, const std::string& stem);
markup::Sheet instance_gap_sheet(const ProtocolReport& report, const std::string& stem);
/// A sentence for each solver of the site that did not follow the protocol.
std::vector<std::string> departure_sentences(const ProtocolReport& report);
/// An item of the list `protocols` in leaderboard.json.
Json protocol_json(const ProtocolReport& report);

}  // namespace trackbench::leaderboard
