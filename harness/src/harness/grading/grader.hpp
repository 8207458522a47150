#pragma once

#include <cstddef>
#include <filesystem>
#include <set>
#include <span>
#include <string>
#include <vector>

#include <trackbench/features.hpp>
#include <trackbench/grading.hpp>

#include "suites/editor.hpp"

namespace trackbench::harness {

/// One instance of a recipe that may be selected for the suite.
struct Candidate {
  InstanceRequest request;
  Grade grade = Grade::Refused;
  std::string refusal;  ///< Why the generator refused the request, or failed.
  std::string digest;
  std::vector<Feature> features;
  std::vector<suites::Offer> offers;  ///< Schedules from the runs, for the suite's records.
};

/// Selects instances of a recipe by difficulty, in four steps:
/// 1. Generate the candidates batch by batch, and skip refused requests and duplicates.
/// 2. Screen each batch: measure its candidates, and note which of them pass.
/// 3. Rank the candidates that passed, and confirm them in that order until enough are kept.
/// 4. Write the kept candidates as a suite.
/// A subclass supplies the measurement: see by_effort.cpp and by_bench.cpp.
class Grader {
 public:
  /// `jobs` is the number of threads that generate candidates.
  Grader(const Recipe& recipe, int keep, int jobs);
  virtual ~Grader() = default;

  /// Does steps 1 to 3. Returns false if the measurement was interrupted.
  bool select();
  Recipe kept_recipe() const;
  /// Does step 4. `grades` is the content of grades.csv, which is written even if nothing is kept.
  void write_suite(const std::filesystem::path& folder, const std::string& grades,
                   bool may_drop) const;

 protected:
  /// A candidate's position in `candidates_`, and its generated instance.
  struct Drawn {
    std::size_t position;
    Generated generated;
  };

  /// How many candidates to screen next. 0 ends the screening.
  virtual std::size_t batch_size() const = 0;
  /// Sets the grade of each candidate, which is `InBand` if it passes, and its features. Returns
  /// false if it was interrupted.
  virtual bool screen(const std::vector<Drawn>& batch) = 0;
  /// The best `count` of the candidates that passed, best first. By default, these are the
  /// candidates whose features differ most.
  virtual std::vector<std::size_t> ranked(std::vector<std::size_t> passed, std::size_t count) const;
  /// Measures candidates again, and marks those that now fail as `Unconfirmed`. Returns false if it
  /// was interrupted. By default nothing is measured again.
  virtual bool confirm(std::span<const std::size_t> /*positions*/) { return true; }

  std::vector<Candidate> candidates_;  ///< The candidates generated so far, in the recipe's order.

 private:
  std::vector<Drawn> draw(std::size_t count);

  const Recipe& recipe_;
  std::size_t keep_;
  int jobs_;
  std::set<std::string> digests_;
  bool has_failed_ = false;
};

/// Chooses `count` points that lie far apart, by greedy farthest-point selection, and returns their
/// positions. Each coordinate is first scaled to its range. The first choice is the point farthest
/// from the mean. Each further choice is the point farthest from its nearest chosen point.
std::vector<std::size_t> diverse_subset(std::vector<std::vector<double>> points, std::size_t count);

/// Applies `diverse_subset` to the features of instances. A feature that an instance lacks counts
/// as 0.
std::vector<std::size_t> diverse_instances(const std::vector<std::vector<Feature>>& instances,
                                           std::size_t count);

}  // namespace trackbench::harness
