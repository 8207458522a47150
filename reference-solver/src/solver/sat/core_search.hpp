#pragma once

#include <map>
#include <vector>

#include "solver/sat/costs.hpp"
#include "solver/sat/engine.hpp"

namespace trackbench::solver {

/// Minimises the costs of a formula by raising a lower bound. The caller drives the search step by
/// step, and so decides when it pauses.
class CoreSearch {
 public:
  enum class Step {
    Core,     ///< The lower bound has risen.
    Model,    ///< The engine has a model, which need not be optimal.
    Optimum,  ///< The engine has a model whose cost is the lower bound.
    /// No model is within the limit, or the engine's core contains one of the hard assumptions.
    Refuted,
    Unknown,  ///< The SAT solver has reached its limit of conflicts, or was stopped.
  };

  /// The `hard_assumptions` hold in every model.
  CoreSearch(SatEngine& engine, Costs costs, std::vector<Literal> hard_assumptions = {});

  Step step(int max_conflicts, const Stop& stop);
  /// Makes the next step also assume the next lighter group of weights, which often gives a core
  /// sooner. If there is none, it returns false and goes back to the heaviest group.
  bool add_lighter_weights();
  void lower_limit(Objective limit) { costs_.limit = std::min(costs_.limit, limit); }
  /// After Optimum: adds clauses that keep every later model at this cost.
  void keep_optimum();

  /// No model costs less. The bound is at most the limit plus 1.
  Objective bound() const { return std::min(costs_.constant, costs_.limit + 1); }

 private:
  /// A node of a totalizer, which is a tree that counts its true leaves in unary.
  struct Node {
    int leaves = 1;
    int left = 0;
    int right = 0;
    std::vector<Literal> at_least;  ///< Entry k is implied by k + 1 true leaves.
  };
  /// The cost `weight`, paid if at least `count` leaves below the node are true.
  struct Sum {
    int node;
    int count;
    Objective weight;
  };

  int add_tree(std::span<const Literal> leaves);
  Literal at_least(int node, int count);
  void forbid_unaffordable();
  std::vector<Literal> assumptions_against(std::span<const Literal> literals) const;
  void shrink(std::vector<Literal>& core, const Stop& stop);
  void relax(const std::vector<Literal>& core);

  SatEngine& engine_;
  Costs costs_;
  std::vector<Literal> hard_assumptions_;
  Objective least_assumed_weight_ = INT64_MAX;
  std::vector<Node> nodes_;
  std::map<Literal, Sum> sums_;
  /// Sums are charged only once no further core is found without them. Until then the cores contain
  /// no counters, and stay small.
  std::vector<Sum> postponed_;
  bool must_charge_sums_ = false;
};

}  // namespace trackbench::solver
