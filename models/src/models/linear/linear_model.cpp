#include "models/linear/linear_model.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::models {
namespace {

bool holds_without_terms(const LinearRow& row) {
  return row.bound == 0 || row.sense == (row.bound > 0 ? Sense::AtMost : Sense::AtLeast);
}

}  // namespace

SymbolFamily SymbolTable::add(std::string_view name, std::initializer_list<int> sizes,
                              const std::vector<std::int64_t>* labels) {
  SymbolFamily family{name, end_, {}, static_cast<int>(sizes.size()), labels};
  std::copy(sizes.begin(), sizes.end(), family.sizes.begin());
  Symbol count = 1;
  for (const int size : sizes) count *= std::max(1, size);
  end_ += count;
  return families_.emplace_back(family);
}

void SymbolTable::append_name(std::string& text, Symbol symbol, std::string_view brackets) const {
  const SymbolFamily& family = *std::prev(
      std::partition_point(families_.begin(), families_.end(),
                           [&](const SymbolFamily& one) { return one.first <= symbol; }));
  text += family.name;
  if (family.index_count == 0) return;
  std::array<std::int64_t, 5> indices{};
  Symbol offset = symbol - family.first;
  for (int place = family.index_count - 1; place >= 0; --place) {
    indices[place] = offset % family.sizes[place];
    offset /= family.sizes[place];
  }
  if (family.labels != nullptr) indices[0] = (*family.labels)[indices[0]];
  std::array<char, 128> spelling;
  char* end = spelling.data();
  for (int place = 0; place < family.index_count; ++place) {
    *end++ = place == 0 ? brackets[0] : ',';
    end = std::to_chars(end, end + 20, indices[place]).ptr;
  }
  *end++ = brackets[1];
  text.append(spelling.data(), end - spelling.data());
}

void RowBuilder::close(Sense sense, int bound, Symbol name) {
  row_.symbol = name;
  row_.sense = sense;
  row_.bound = bound;
  if (!row_.terms.empty() || !holds_without_terms(row_)) sink_(row_);
  discard();
}

ModelSize LinearModel::measure() {
  ModelSize size;
  needs_nil_ = false;
  for_each_variable([&](const Variable&) { ++size.variables; });
  for_each_row([&](const LinearRow& row) {
    ++size.rows;
    size.nonzeros += std::ssize(row.terms);
    needs_nil_ = needs_nil_ || row.terms[0].variable == nil_;
  });
  needs_nil_ = needs_nil_ || size.rows == 0;
  const int extra = needs_nil_ ? 1 : 0;
  return {size.variables + extra, size.rows + extra, size.nonzeros + extra};
}

void LinearModel::for_each_variable(const VariableSink& sink) const {
  if (needs_nil_) sink({nil_});
  list_variables(sink);
}

void LinearModel::for_each_row(const RowSink& sink) const {
  RowBuilder builder([&](const LinearRow& row) {
    if (!row.terms.empty()) return sink(row);
    sink({row.symbol, {{nil_, 1}}, row.sense, row.bound});
  });
  if (needs_nil_) builder.add(nil_).equals(0, nil_row_);
  list_rows(builder);
}

std::string as_comment(const std::string& text, std::string_view sign) {
  std::string comment;
  for (const auto line : split(text, '\n')) comment += fmt::format("{} {}\n", sign, line);
  return comment;
}

}  // namespace trackbench::models
