#pragma once

#include <utility>
#include <vector>

namespace trackbench::solver::preferences::annealing {

/// A set of the integers below `count`. It iterates in order of insertion, and clearing it takes
/// time in proportion to its size.
class IndexSet {
 public:
  explicit IndexSet(std::size_t count) : is_member_(count) {}

  bool has(int index) const { return is_member_[index].value; }
  void add(int index) {
    if (!std::exchange(is_member_[index].value, true)) members_.push_back(index);
  }
  void clear() {
    for (const int index : members_) is_member_[index].value = false;
    members_.clear();
  }
  int size() const { return static_cast<int>(members_.size()); }
  int operator[](int position) const { return members_[position]; }
  auto begin() const { return members_.begin(); }
  auto end() const { return members_.end(); }

 private:
  /// Avoids std::vector<bool>, whose bit operations are slower.
  struct Flag {
    bool value = false;
  };
  std::vector<Flag> is_member_;
  std::vector<int> members_;
};

}  // namespace trackbench::solver::preferences::annealing
