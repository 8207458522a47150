#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/export.hpp>

#include "base/files.hpp"

/// A linear model can be too large to store. So a LinearModel generates its variables and rows on
/// demand, and a writer may go through them several times.
namespace trackbench::models {

/// A name with its indices, such as x[0,1,4], packed into one number.
using Symbol = std::int64_t;

/// The symbols that share a name, such as all x[i,j,k]. Call it with ints or ids to get one symbol.
struct SymbolFamily {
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
  /// If not null, a name shows `labels[i]` in place of its first index i.
  const std::vector<std::int64_t>* labels = nullptr;
};

class SymbolTable {
 public:
  /// Adds a family whose indices run from 0 to below `sizes`. Its symbols are greater than those of
  /// all earlier families, and are ordered by their indices.
  SymbolFamily add(std::string_view name, std::initializer_list<int> sizes,
                   const std::vector<std::int64_t>* labels = nullptr);
  /// `brackets` is "[]" or "()".
  void append_name(std::string& text, Symbol symbol, std::string_view brackets) const;

 private:
  std::vector<SymbolFamily> families_;
  Symbol end_ = 0;
};

struct Variable {
  Symbol symbol;
  Objective cost = 0;
  bool is_binary = true;  ///< Otherwise continuous, from 0 up.
};

struct LinearTerm {
  Symbol variable;
  int coefficient;
};

enum class Sense { AtMost, Equal, AtLeast };

struct LinearRow {
  Symbol symbol = 0;
  std::vector<LinearTerm> terms;  ///< Each variable at most once.
  Sense sense = Sense::Equal;
  int bound = 0;
};

using VariableSink = std::function<void(const Variable&)>;
using RowSink = std::function<void(const LinearRow&)>;

/// Builds one row at a time: `add` its terms, and then finish it with `at_most`, `equals` or
/// `at_least`, which passes the row to the sink. A row without terms that always holds is dropped.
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
  LinearRow row_;
};

/// A minimisation problem.
class LinearModel {
 public:
  explicit LinearModel(std::string_view its_objective_name) : objective_name(its_objective_name) {}
  LinearModel(const LinearModel&) = delete;
  LinearModel& operator=(const LinearModel&) = delete;
  virtual ~LinearModel() = default;

  /// Counts the variables, rows and nonzeros. It must be called before the next two functions.
  ModelSize measure();
  /// Lists the variables in the order of their symbols. There is at least one.
  void for_each_variable(const VariableSink& sink) const;
  /// Lists the rows. There is at least one, and each has at least one term.
  void for_each_row(const RowSink& sink) const;

  const std::string_view objective_name;
  SymbolTable names;

 private:
  virtual void list_variables(const VariableSink& sink) const = 0;
  virtual void list_rows(RowBuilder& row) const = 0;

  /// MPS and LP cannot express a model without rows, or an infeasible row without terms. The
  /// variable `nil`, which is fixed at 0, gives such a row a term, and such a model a row.
  Symbol nil_ = names.add("nil", {}).first;
  Symbol nil_row_ = names.add("nil_is_zero", {}).first;
  bool needs_nil_ = false;
};

/// Puts a format's comment sign before each line of the text.
std::string as_comment(const std::string& text, std::string_view sign);

/// Collects one line of an LP or MPS file at a time.
struct LineWriter {
  /// `name` and `number` put a blank before what they append.
  void name(Symbol symbol) { model.names.append_name(line += ' ', symbol, brackets); }
  void number(std::int64_t value) { line.append(" ").append(std::to_string(value)); }

  void end_line() {
    file.write(line += '\n');
    line.clear();
  }

  const LinearModel& model;
  AtomicFile& file;
  std::string_view brackets;  ///< What the format puts around a name's indices: "[]" or "()".
  std::string line;
};

/// The lines of `heading` become comments. `model.measure()` must have been called.
void write_lp(const LinearModel& model, const std::string& heading, AtomicFile& file);
/// Like `write_lp`. MPS lists the coefficients by column, so the rows are generated once for every
/// `window` coefficients, which limits the memory used.
void write_mps(const LinearModel& model, const std::string& heading, AtomicFile& file,
               std::size_t window = 4'000'000);

/// A model that may have more nonzero coefficients than this is refused before it is built.
constexpr std::int64_t max_model_nonzeros = 100'000'000;

}  // namespace trackbench::models
