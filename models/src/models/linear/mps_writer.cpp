// Writes the free MPS format, which unlike fixed MPS allows long names.
#include <algorithm>
#include <span>

#include "models/linear/linear_model.hpp"

namespace trackbench::models {
namespace {

struct MatrixEntry {
  Symbol variable;
  Symbol row;
  int coefficient;

  bool operator<(const MatrixEntry& other) const {
    return variable != other.variable ? variable < other.variable : row < other.row;
  }
};

/// Transposes the matrix in bounded memory. It stores the coefficients of one range of variables,
/// and generates all rows again when a later variable is asked for.
class ColumnWindow {
 public:
  ColumnWindow(const LinearModel& model, std::size_t window) : model_(model), window_(window) {}

  /// Must be called with the variables in ascending order.
  std::span<const MatrixEntry> column(Symbol variable) {
    if (variable > last_) fill_from(variable);
    const std::size_t start = next_;
    while (next_ < entries_.size() && entries_[next_].variable == variable) ++next_;
    return std::span(entries_).subspan(start, next_ - start);
  }

 private:
  void fill_from(Symbol first) {
    entries_.clear();
    next_ = 0;
    last_ = INT64_MAX;
    std::size_t full = window_ + window_ / 2 + 1;
    model_.for_each_row([&](const LinearRow& row) {
      for (const LinearTerm& term : row.terms) {
        if (term.variable < first || term.variable > last_) continue;
        entries_.push_back({term.variable, row.symbol, term.coefficient});
        if (entries_.size() < full) continue;
        drop_later_columns();
        full = entries_.size() + window_ / 2 + 1;
      }
    });
    std::sort(entries_.begin(), entries_.end());
  }

  void drop_later_columns() {
    std::nth_element(entries_.begin(), entries_.begin() + window_, entries_.end());
    last_ = entries_[window_].variable;
    std::erase_if(entries_, [&](const MatrixEntry& entry) { return entry.variable > last_; });
  }

  const LinearModel& model_;
  std::size_t window_;
  std::vector<MatrixEntry> entries_;
  std::size_t next_ = 0;
  Symbol last_ = -1;
};

void write_rows(LineWriter& out) {
  out.file.write("ROWS\n N " + std::string(out.model.objective_name) + "\n");
  out.model.for_each_row([&](const LinearRow& row) {
    out.line = {' ', "LEG"[index_of(row.sense)]};
    out.name(row.symbol);
    out.end_line();
  });
}

void write_columns(LineWriter& out, std::size_t window) {
  out.file.write("COLUMNS\n");
  ColumnWindow matrix(out.model, window);
  bool among_integers = false;
  const auto mark_integers = [&](bool integers) {
    if (integers == among_integers) return;
    among_integers = integers;
    out.file.write(integers ? " MARKER 'MARKER' 'INTORG'\n" : " MARKER 'MARKER' 'INTEND'\n");
  };
  out.model.for_each_variable([&](const Variable& variable) {
    mark_integers(variable.is_binary);
    const auto entries = matrix.column(variable.symbol);
    if (variable.cost != 0 || entries.empty()) {
      out.name(variable.symbol);
      out.line.append(" ").append(out.model.objective_name);
      out.number(variable.cost);
      out.end_line();
    }
    // A line may hold two coefficients.
    for (std::size_t nth = 0; nth < entries.size(); ++nth) {
      if (nth % 2 == 0) out.name(variable.symbol);
      out.name(entries[nth].row);
      out.number(entries[nth].coefficient);
      if (nth % 2 == 1 || nth + 1 == entries.size()) out.end_line();
    }
  });
  mark_integers(false);
}

void write_right_hand_sides(LineWriter& out) {
  out.file.write("RHS\n");
  out.model.for_each_row([&](const LinearRow& row) {
    if (row.bound == 0) return;
    out.line = " RHS";
    out.name(row.symbol);
    out.number(row.bound);
    out.end_line();
  });
}

/// Binary bounds are explicit, because readers differ on the default bounds of an integer
/// variable.
void write_bounds(LineWriter& out) {
  out.file.write("BOUNDS\n");
  out.model.for_each_variable([&](const Variable& variable) {
    if (!variable.is_binary) return;
    out.line = " BV BND";
    out.name(variable.symbol);
    out.end_line();
  });
}

}  // namespace

void write_mps(const LinearModel& model, const std::string& heading, AtomicFile& file,
               std::size_t window) {
  file.write(as_comment(heading, "*"));
  // Without the word FREE, CBC guesses fixed columns wherever a line happens to fit them.
  file.write("NAME trackbench FREE\n");
  LineWriter out{model, file, "[]"};
  write_rows(out);
  write_columns(out, window);
  write_right_hand_sides(out);
  write_bounds(out);
  file.write("ENDATA\n");
}

}  // namespace trackbench::models
