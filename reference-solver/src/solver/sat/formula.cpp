// CNF encodings of pseudo-Boolean "at most" constraints. The sequential weight counter has a
// variable for each prefix of the terms and each sum up to the limit, which is true if the prefix
// reaches that sum. Where that would be too large, an adder network computes the sum in binary, and
// further clauses compare the sum with the limit.
#include "solver/sat/formula.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <numeric>

namespace trackbench::solver {

void Formula::add_clause(std::span<const Literal> literals) {
  clause_.clear();
  for (const Literal literal : literals) {
    if (literal == yes) return;
    if (literal != no) clause_.push_back(literal);
  }
  sink_(clause_);
}

Literal Formula::any_of(std::vector<Literal> literals) {
  std::erase(literals, no);
  if (std::ranges::count(literals, yes) > 0) return yes;
  if (literals.size() <= 1) return literals.empty() ? no : literals[0];
  const Literal any = new_variable();
  for (const Literal literal : literals) add_clause({-literal, any});
  literals.push_back(-any);
  add_clause(literals);
  return any;
}

void Formula::count(Counter& counter, Literal literal, int max_count) {
  if (literal == no) return;
  if (std::ssize(counter) <= max_count) counter.push_back(no);
  for (std::size_t count = counter.size() - 1; count > 0; --count) {
    const Literal before = counter[count];
    const Literal one_fewer_before = counter[count - 1];
    if (before == yes) break;
    if (literal == yes || (before == no && one_fewer_before == yes)) {
      counter[count] = literal == yes ? one_fewer_before : literal;
      continue;
    }
    const Literal now = counter[count] = new_variable();
    add_clause({-before, now});
    add_clause({-literal, -one_fewer_before, now});
    add_clause({-now, one_fewer_before});
    add_clause({-now, before, literal});
  }
}

void Formula::require_at_most(std::vector<WeightedLiteral> terms, std::int64_t limit) {
  for (const WeightedLiteral& term : terms) limit -= term.literal == yes ? term.weight : 0;
  if (limit < 0) return add_clause({});
  std::erase_if(terms, [&](const WeightedLiteral& term) {
    if (term.literal == yes || term.literal == no || term.weight == 0) return true;
    if (term.weight > limit) add_clause({-term.literal});
    return term.weight > limit;
  });
  std::int64_t total = 0;
  std::int64_t divisor = 0;
  for (const WeightedLiteral& term : terms) {
    total += term.weight;
    divisor = std::gcd(divisor, term.weight);
  }
  if (total <= limit) return;
  for (WeightedLiteral& term : terms) term.weight /= divisor;
  limit /= divisor;
  if (limit == 1 && terms.size() <= 8) {
    for (std::size_t one = 0; one < terms.size(); ++one) {
      for (std::size_t other = 0; other < one; ++other)
        add_clause({-terms[one].literal, -terms[other].literal});
    }
    return;
  }
  // The sequential counter propagates far better, but its size grows with the limit.
  constexpr std::int64_t max_counter_variables = 500'000;
  if (limit <= 8 || limit <= max_counter_variables / std::ssize(terms)) {
    encode_sequential_counter(terms, limit);
  } else {
    encode_adder_network(terms, limit);
  }
}

void Formula::encode_sequential_counter(const std::vector<WeightedLiteral>& terms,
                                        std::int64_t limit) {
  Counter reached = {yes};
  for (const auto& [literal, weight] : terms) {
    add_clause({-literal, -at_least(reached, limit - weight + 1)});
    if (&literal == &terms.back().literal) break;
    reached.resize(std::min(limit + 1, std::ssize(reached) + weight), no);
    for (std::int64_t sum = std::ssize(reached) - 1; sum > 0; --sum) {
      const Literal now = new_variable();
      add_clause({-reached[sum], now});
      add_clause({-literal, -reached[std::max<std::int64_t>(0, sum - weight)], now});
      reached[sum] = now;
    }
  }
}

std::pair<Literal, Literal> Formula::full_adder(Literal a, Literal b, Literal c) {
  const Literal sum = new_variable();
  const Literal carry = new_variable();
  for (const int x : {1, -1}) {
    for (const int y : {1, -1}) {
      for (const int z : {1, -1}) add_clause({-x * a, -y * b, -z * c, x * y * z * sum});
    }
    add_clause({-x * a, -x * b, x * carry});
    add_clause({-x * a, -x * c, x * carry});
    add_clause({-x * b, -x * c, x * carry});
  }
  return {sum, carry};
}

void Formula::encode_adder_network(const std::vector<WeightedLiteral>& terms, std::int64_t limit) {
  constexpr int width = 63;
  std::array<std::deque<Literal>, width + 1> columns;
  for (const WeightedLiteral& term : terms) {
    for (int bit = 0; bit < width; ++bit) {
      if ((term.weight >> bit & 1) != 0) columns[bit].push_back(term.literal);
    }
  }
  for (int bit = 0; bit < width; ++bit) {
    std::deque<Literal>& column = columns[bit];
    if (column.size() % 2 == 0) column.push_back(no);
    while (column.size() > 1) {
      const auto [sum, carry] = full_adder(column[0], column[1], column[2]);
      column.erase(column.begin(), column.begin() + 3);
      column.push_back(sum);
      columns[bit + 1].push_back(carry);
    }
  }
  // The sum exceeds the limit if it has a 1 where the limit has a 0, and also has a 1 at every
  // higher bit where the limit has one.
  std::vector<Literal> smaller_above;
  for (int bit = width - 1; bit >= 0; --bit) {
    smaller_above.push_back(-columns[bit].front());
    if ((limit >> bit & 1) != 0) continue;
    add_clause(smaller_above);
    smaller_above.pop_back();
  }
}

}  // namespace trackbench::solver
