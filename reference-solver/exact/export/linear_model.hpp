#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/detail/export.hpp>

/// A linear model is never held in memory. It is a procedure that lists its variables and rows, and
/// a writer runs that as often as it needs.
namespace trackbench::models {

/// A name with its indices, such as x[0,1,4], packed into one number.
using Symbol = std::int64_t;

/// The symbols that share a name. It takes ints and ids as indices.
struct Family {
  template <typename... Indices>
  Symbol operator()(Indices... indices) const {
    Symbol offset = 0;
    const int* size = sizes.data();
    ((offset = offset * *size++ + static_cast<int>(indices)), ...);
    return first + offset;
  }

  std::string_view name;
  Symbol first = 0;
  std::array<int, 5> sizes{};
  int index_count = 0;
  /// If given, what a name shows in place of its first index.
  const std::vector<Seats>* labels = nullptr;
};

class SymbolTable {
 public:
  /// A later family has greater symbols. Within one, symbols grow with their indices.
  Family add(std::string_view name, std::initializer_list<int> sizes,
             const std::vector<Seats>* labels = nullptr);
  /// `brackets` is "[]" or "()".
  void append_name(std::string& text, Symbol symbol, std::string_view brackets) const;

 private:
  std::vector<Family> families_;
  Symbol end_ = 0;
};

struct Variable {
  Symbol symbol;
  Seats cost = 0;
  bool is_binary = true;  ///< Otherwise continuous, from 0 up.
};

struct Term {
  Symbol variable;
  int coefficient;
};

enum class Sense { AtMost, Equal, AtLeast };

struct Row {
  Symbol symbol = 0;
  std::vector<Term> terms;  ///< Each variable at most once.
  Sense sense = Sense::Equal;
  int bound = 0;
};

using VariableSink = std::function<void(const Variable&)>;
using RowSink = std::function<void(const Row&)>;

/// Collects terms until one of the last three functions names the row and hands it over.
class RowBuilder {
 public:
  explicit RowBuilder(RowSink sink) : sink_(std::move(sink)) {}

  RowBuilder& add(Symbol variable, int coefficient = 1) {
    row_.terms.push_back({variable, coefficient});
    return *this;
  }
  int size() const { return static_cast<int>(row_.terms.size()); }
  void discard() { row_.terms.clear(); }

  void at_most(int bound, Symbol name) { close(Sense::AtMost, bound, name); }
  void equals(int bound, Symbol name) { close(Sense::Equal, bound, name); }
  void at_least(int bound, Symbol name) { close(Sense::AtLeast, bound, name); }

 private:
  void close(Sense sense, int bound, Symbol name);

  RowSink sink_;
  Row row_;
};

/// A minimisation problem.
class LinearModel {
 public:
  LinearModel() = default;
  LinearModel(const LinearModel&) = delete;
  LinearModel& operator=(const LinearModel&) = delete;
  virtual ~LinearModel() = default;

  /// Counts, and must come before the two listings.
  detail::ModelSize measure();
  /// In the order of their symbols. There is at least one.
  void for_each_variable(const VariableSink& sink) const;
  /// There is at least one, and none is empty.
  void for_each_row(const RowSink& sink) const;

  SymbolTable names;

 private:
  virtual void list_variables(const VariableSink& sink) const = 0;
  virtual void list_rows(RowBuilder& row) const = 0;

  /// File formats cannot hold an empty model, or an empty row that cannot be met. Those get this
  /// variable, fixed at 0.
  Symbol nil_ = names.add("nil", {}).first;
  Symbol nil_row_ = names.add("nil_is_zero", {}).first;
  bool needs_nil_ = false;
};

}  // namespace trackbench::models
