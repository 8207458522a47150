#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include <trackbench/ids.hpp>

#include "base/sha256.hpp"

namespace trackbench::schema {

/// A table's rows sorted by the bytes of their ids. `rank` gives each row's position in that order.
template <typename Id>
struct IdOrder {
  template <typename Row>
  explicit IdOrder(const Table<Id, Row>& table) : rank(table.size()) {
    for (const Id id : table.ids()) sorted.push_back(id);
    std::sort(sorted.begin(), sorted.end(), [&](Id a, Id b) { return table[a].id < table[b].id; });
    for (std::size_t place = 0; place < sorted.size(); ++place) {
      rank[sorted[place]] = static_cast<int>(place);
    }
  }

  std::vector<Id> sorted;
  Table<Id, int> rank;
};

/// Builds the canonical text of an instance. The instance's digest is the hash of this text.
class CanonicalText {
 public:
  explicit CanonicalText(std::string heading) : text_(std::move(heading)) {}

  void row(std::string_view kind, const std::string& id) {
    text_.append("\n").append(kind);
    name(id);
  }

  void name(std::string_view id) {
    number(static_cast<std::int64_t>(id.size()));
    text_.append(":").append(id);
  }

  void number(std::int64_t value) { text_.append(" ").append(std::to_string(value)); }

  template <typename Id>
  void set(std::span<const Id> members, const IdOrder<Id>& order) {
    ranks_.clear();
    for (const Id member : members) ranks_.push_back(order.rank[member]);
    std::sort(ranks_.begin(), ranks_.end());
    ranks_.erase(std::unique(ranks_.begin(), ranks_.end()), ranks_.end());
    number(static_cast<std::int64_t>(ranks_.size()));
    for (const int rank : ranks_) number(rank);
  }

  std::string digest() { return sha256_digest(text_.append("\n")); }

 private:
  std::string text_;
  std::vector<int> ranks_;
};

}  // namespace trackbench::schema
