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

void Formula::count(Counter& counter, Literal literal, int most) {
  if (literal == no) return;
  if (std::ssize(counter) <= most) counter.push_back(no);
  for (std::size_t count = counter.size() - 1; count > 0; --count) {
    const Literal before = counter[count];
    const Literal one_short = counter[count - 1];
    const Literal now = counter[count] = new_variable();
    add_clause({-before, now});
    add_clause({-literal, -one_short, now});
    add_clause({-now, one_short});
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
  std::int64_t unit = 0;
  for (const WeightedLiteral& term : terms) {
    total += term.weight;
    unit = std::gcd(unit, term.weight);
  }
  if (total <= limit) return;
  for (WeightedLiteral& term : terms) term.weight /= unit;
  limit /= unit;
  // Running sums propagate far better, but grow with the limit.
  constexpr std::int64_t most_running_sums = 500'000;
  if (limit <= 8 || limit <= most_running_sums / std::ssize(terms)) {
    limit_by_running_sums(terms, limit);
  } else {
    limit_by_adders(terms, limit);
  }
}

void Formula::limit_by_running_sums(const std::vector<WeightedLiteral>& terms, std::int64_t limit) {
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

std::pair<Literal, Literal> Formula::sum_and_carry(Literal a, Literal b, Literal c) {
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

void Formula::limit_by_adders(const std::vector<WeightedLiteral>& terms, std::int64_t limit) {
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
      const auto [sum, carry] = sum_and_carry(column[0], column[1], column[2]);
      column.erase(column.begin(), column.begin() + 3);
      column.push_back(sum);
      columns[bit + 1].push_back(carry);
    }
  }
  // The sum is too large if it has a bit that the limit lacks, and all higher bits of the limit.
  std::vector<Literal> smaller_above;
  for (int bit = width - 1; bit >= 0; --bit) {
    smaller_above.push_back(-columns[bit].front());
    if ((limit >> bit & 1) != 0) continue;
    add_clause(smaller_above);
    smaller_above.pop_back();
  }
}

}  // namespace trackbench::solver
