#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace trackbench::solver {

/// A variable's number, or its negative for "not", as in the DIMACS format.
using Literal = int;

struct WeightedLiteral {
  Literal literal;
  std::int64_t weight = 1;
};

/// Turns constraints into clauses, and hands each clause on as soon as it is made.
class Formula {
 public:
  using Sink = std::function<void(std::span<const Literal>)>;

  /// Constants. They never reach the sink.
  static constexpr Literal yes = INT32_MAX;
  static constexpr Literal no = -yes;

  explicit Formula(Sink sink) : sink_(std::move(sink)) {}

  Literal new_variable() { return ++variables_; }
  int variables() const { return variables_; }

  void add_clause(std::span<const Literal> literals);
  void add_clause(std::initializer_list<Literal> literals) {
    add_clause(std::span(literals.begin(), literals.end()));
  }
  /// A literal that is true exactly when one of these is.
  Literal any_of(std::vector<Literal> literals);
  /// The weights of the true literals add up to no more than `limit`.
  void require_at_most(std::vector<WeightedLiteral> terms, std::int64_t limit);

  /// A count in unary: entry k is true exactly when at least k literals are. It starts as {yes},
  /// and stops growing at entry `most`.
  using Counter = std::vector<Literal>;
  void count(Counter& counter, Literal literal, int most);
  static Literal at_least(const Counter& counter, std::size_t count) {
    return count < counter.size() ? counter[count] : no;
  }

 private:
  void limit_by_running_sums(const std::vector<WeightedLiteral>& terms, std::int64_t limit);
  void limit_by_adders(const std::vector<WeightedLiteral>& terms, std::int64_t limit);
  std::pair<Literal, Literal> sum_and_carry(Literal a, Literal b, Literal c);

  Sink sink_;
  int variables_ = 0;
  std::vector<Literal> clause_;
};

}  // namespace trackbench::solver
