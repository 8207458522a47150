#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

/// Compact containers for the inner loops of the searches.
namespace trackbench::solver {

/// Marks an index that refers to nothing, such as the session of an unassigned talk.
constexpr int none = -1;

/// A matrix of bits. Where a function takes a second matrix, its rows must have the same length.
class BitRows {
 public:
  BitRows(int rows, int length)
      : words_per_row_((length + 63) / 64), words_(rows * words_per_row_) {}

  bool has(int row, int bit) const { return (words_[place(row, bit)] >> (bit & 63) & 1) != 0; }
  void flip(int row, int bit) { words_[place(row, bit)] ^= std::uint64_t{1} << (bit & 63); }
  void clear(int row, int bit) { words_[place(row, bit)] &= ~(std::uint64_t{1} << (bit & 63)); }

  void copy(int row, const BitRows& other, int other_row) {
    std::copy_n(other.words_.data() + place(other_row, 0), words_per_row_,
                words_.data() + place(row, 0));
  }
  /// The number of bits that are set in both rows.
  int count_shared(int row, const BitRows& other, int other_row) const {
    int count = 0;
    for (std::size_t word = 0; word < words_per_row_; ++word)
      count +=
          std::popcount(words_[place(row, 0) + word] & other.words_[place(other_row, 0) + word]);
    return count;
  }

  /// Whether any bit other than `ignored` is set in both rows.
  bool meets(int row, const BitRows& other, int other_row, int ignored = none) const {
    for (std::size_t word = 0; word < words_per_row_; ++word) {
      std::uint64_t shared =
          words_[place(row, 0) + word] & other.words_[place(other_row, 0) + word];
      if (static_cast<int>(word) == ignored >> 6) shared &= ~(std::uint64_t{1} << (ignored & 63));
      if (shared != 0) return true;
    }
    return false;
  }

 private:
  std::size_t place(int row, int bit) const { return row * words_per_row_ + (bit >> 6); }

  std::size_t words_per_row_;
  std::vector<std::uint64_t> words_;
};

/// An array in which most entries have the default value, such as a value for each person in each
/// block. It is stored as a hash map if a plain array would take far more memory than the instance.
template <typename Value>
class CellTable {
 public:
  /// `in_use` is roughly how many entries differ from the default at any one time.
  CellTable(std::size_t cells, std::size_t in_use)
      : is_dense_(cells <= 1'000'000 + 32 * in_use), dense_(is_dense_ ? cells : 0) {}

  Value operator[](std::size_t cell) const { return is_dense_ ? dense_[cell] : find(cell); }
  void set(std::size_t cell, Value value) {
    if (is_dense_) {
      dense_[cell] = value;
    } else {
      keep(cell, value);
    }
  }
  /// Frees the memory of a hash map. The caller must not care whether old values remain.
  void forget_if_sparse() {
    if (!is_dense_) sparse_.clear();
  }
  bool operator==(const CellTable&) const = default;

 private:
  [[gnu::cold]] Value find(std::size_t cell) const {
    const auto found = sparse_.find(cell);
    return found == sparse_.end() ? Value() : found->second;
  }
  [[gnu::cold]] void keep(std::size_t cell, Value value) {
    if (value == Value()) {
      sparse_.erase(cell);
    } else {
      sparse_[cell] = value;
    }
  }

  bool is_dense_;
  std::vector<Value> dense_;
  std::unordered_map<std::size_t, Value> sparse_;
};

/// A list of lists in one array. It is built once, by calling `add` for each item and `end_list`
/// after each list.
template <typename Item>
class Lists {
 public:
  void add(Item item) { items_.push_back(item); }
  void end_list() { starts_.push_back(static_cast<int>(items_.size())); }
  std::span<const Item> operator[](int list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }

 private:
  std::vector<int> starts_ = {0};
  std::vector<Item> items_;
};

/// Disjoint, unordered sets of integers, such as the talks of each session. Adding, removing and
/// picking a member by its position all take constant time.
class Groups {
 public:
  Groups(int groups, int most_members, int items)
      : width_(most_members), sizes_(groups), members_(groups * width_), places_(items) {}

  int size(int group) const { return sizes_[group]; }
  int member(int group, int place) const { return members_[group * width_ + place]; }
  void add(int group, int item) {
    places_[item] = sizes_[group]++;
    members_[group * width_ + places_[item]] = item;
  }
  void remove(int group, int item) {
    const int last = member(group, --sizes_[group]);
    members_[group * width_ + places_[item]] = last;
    places_[last] = places_[item];
  }

 private:
  std::size_t width_;
  std::vector<int> sizes_;
  std::vector<int> members_;
  std::vector<int> places_;  ///< By item: its position within its group.
};

}  // namespace trackbench::solver
