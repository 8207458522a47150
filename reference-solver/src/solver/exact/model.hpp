#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "solver/exact/findings.hpp"
#include "solver/sat/costs.hpp"
#include "solver/sat/engine.hpp"

/// What the exact searches need from a problem. They know nothing else about it.
namespace trackbench::solver {

/// The schedules that differ from a valid base schedule only in the sessions that the free tracks
/// have in the free blocks.
struct Neighbourhood {
  const Schedule& base;
  Table<TrackId, bool> is_free_track;
  Table<BlockId, bool> is_free_block;
};

/// The schedules that a Model describes.
struct Scope {
  /// The highest objective of interest. Without a limit, the model has no costs.
  std::optional<Objective> limit;
  const Neighbourhood* neighbourhood = nullptr;  ///< Null for the whole instance.
  /// For `preferences`: how many parallel sessions each track may have beyond those that it needs.
  Table<TrackId, int> spare_sessions;
  std::uint64_t seed = 0;
};

/// A MaxSAT formula for a Scope. For each schedule in the scope and within its limit, it has a
/// model that costs at most the schedule's objective. So a lower bound on the costs is a lower
/// bound on the objective.
class Model {
 public:
  Model() = default;
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  /// The engine's model as a valid schedule whose objective is at most the model's cost. Every
  /// selector must be true.
  virtual Schedule decode(const SatEngine& engine) const = 0;
  /// Makes the engine try the choices of a valid schedule first.
  virtual void prefer(const Schedule& schedule, SatEngine& engine) const = 0;

  Costs costs;
  /// A track obeys all hard rules only if its *selector* is true. An unsatisfiable core of
  /// selectors thus names the tracks that cause the infeasibility.
  Table<TrackId, Literal> selectors;
  /// Whether the selectors also limit the tracks to their `spare_sessions`. If so, such a core only
  /// shows that the scope is too narrow.
  bool is_narrow = false;
};

/// Even the formula of a small neighbourhood fills tables for the whole instance. With more entries
/// than this, the annealer makes better use of the time.
constexpr double max_table_entries = 1.5e6;

/// An instance, prepared for the exact searches. Several threads may use it at once.
class ExactProblem {
 public:
  explicit ExactProblem(Instance its_instance) : instance(std::move(its_instance)) {}
  ExactProblem(const ExactProblem&) = delete;
  ExactProblem& operator=(const ExactProblem&) = delete;
  virtual ~ExactProblem() = default;

  /// Throws Stopped.
  virtual std::unique_ptr<Model> encode(const Scope& scope, SatEngine& engine,
                                        const Stop& stop) const = 0;
  /// The lower bound that is the constant of the costs for the whole instance.
  virtual KnownBound priced_bound(const Stop& stop) const = 0;
  /// A valid schedule with the value that the searches minimise.
  virtual RatedSchedule rated(Schedule schedule) const {
    return rate(instance, std::move(schedule));
  }
  /// A rough estimate for the formula of the whole instance.
  virtual double clauses() const = 0;
  /// For each track, the tracks with which it competes for persons or which it should avoid.
  virtual Table<TrackId, std::vector<TrackId>> linked_tracks() const = 0;

  const Instance instance;
};

/// Prepares an instance when it is first needed. Returns null if the instance is too large.
using Preparation = std::function<std::unique_ptr<ExactProblem>()>;

}  // namespace trackbench::solver
