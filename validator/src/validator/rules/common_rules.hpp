#pragma once

#include <span>
#include <vector>

#include "validator/rules/check.hpp"

/// The hard rules that both problems have.
namespace trackbench::validator {

void session_size(const Check& check);
void room_clash(const Check& check);
void talk_track(const Check& check);

/// For each talk, the positions of the sessions that hold it, with one entry for each slot it
/// fills.
class TalkPlaces {
 public:
  explicit TalkPlaces(const Check& check);

  IdRange<TalkId> ids() const { return IdRange<TalkId>(static_cast<int>(starts_.size()) - 1); }
  std::span<const int> operator[](TalkId talk) const {
    return {positions_.data() + starts_[index_of(talk)],
            positions_.data() + starts_[index_of(talk) + 1]};
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<int> positions_;
};

/// The positions in ascending order, without repeats.
std::vector<int> distinct(std::span<const int> places);

}  // namespace trackbench::validator
