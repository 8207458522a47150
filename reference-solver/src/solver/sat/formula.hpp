#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace trackbench::solver {

/// A variable's number, or the negative of that number for its negation, as in the DIMACS format.
using Literal = int;

struct WeightedLiteral {
  Literal literal;
  std::int64_t weight = 1;
};

/// Encodes constraints as CNF clauses. It stores no clause, but passes each one to a sink, such as
/// a SAT solver or a file.
class Formula {
 public:
  using Sink = std::function<void(std::span<const Literal>)>;

  /// The constants true and false. They are simplified away, and never reach the sink.
  static constexpr Literal yes = INT32_MAX;
  static constexpr Literal no = -yes;

  explicit Formula(Sink sink) : sink_(std::move(sink)) {}

  Literal new_variable() { return ++variables_; }
  int variables() const { return variables_; }

  void add_clause(std::span<const Literal> literals);
  void add_clause(std::initializer_list<Literal> literals) {
    add_clause(std::span(literals.begin(), literals.end()));
  }
  /// Returns a literal that is equivalent to the disjunction of the given literals.
  Literal any_of(std::vector<Literal> literals);
  /// Adds the pseudo-Boolean constraint that the weights of the true literals sum to at most
  /// `limit`.
  void require_at_most(std::vector<WeightedLiteral> terms, std::int64_t limit);

  /// A unary counter: entry k is true exactly when at least k of the counted literals are true. An
  /// empty counter is {yes}.
  using Counter = std::vector<Literal>;
  /// Adds a literal to the counter, which keeps no entries beyond `max_count`.
  void count(Counter& counter, Literal literal, int max_count);
  static Literal at_least(const Counter& counter, std::size_t count) {
    return count < counter.size() ? counter[count] : no;
  }

 private:
  void encode_sequential_counter(const std::vector<WeightedLiteral>& terms, std::int64_t limit);
  void encode_adder_network(const std::vector<WeightedLiteral>& terms, std::int64_t limit);
  std::pair<Literal, Literal> full_adder(Literal a, Literal b, Literal c);

  Sink sink_;
  int variables_ = 0;
  std::vector<Literal> clause_;
};

}  // namespace trackbench::solver
