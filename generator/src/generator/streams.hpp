#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <boost/random/mersenne_twister.hpp>

#include <trackbench/generator.hpp>

#include "generator/settings.hpp"

namespace trackbench::generator {

/// A sequence of random integers that is the same on every platform. Make only one draw per
/// statement, because compilers evaluate the arguments of a call in different orders.
class RandomStream {
 public:
  explicit RandomStream(const std::vector<std::uint32_t>& key);

  /// A uniform integer from `least` to `most`, both included.
  std::int64_t between(std::int64_t least, std::int64_t most);
  /// A uniform integer from 0 to `count` - 1.
  int below(std::int64_t count) { return static_cast<int>(between(0, count - 1)); }
  /// True with the probability `share`.
  bool chance(Decimal share) { return below(Decimal::one) < share.millionths; }
  /// Rounds up or down at random, so that the expected result is `mean`.
  std::int64_t round_randomly(Decimal mean) {
    return mean.of(1) + (chance({mean.millionths % Decimal::one}) ? 1 : 0);
  }

  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (auto left = std::ssize(items); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }
  /// The numbers from 0 to `count` - 1 in random order.
  std::vector<int> permutation(int count);

 private:
  boost::random::mt19937_64 engine_;
};

/// Provides a separate random stream for each part of an instance, such as the absences or the
/// pools. Changing how many numbers one part draws then leaves the other parts as they were.
class RandomStreams {
 public:
  explicit RandomStreams(const InstanceRequest& request);

  /// The stream for the part of this name. `inputs` are the sizes that the part depends on. Both go
  /// into the stream's seed, so changing either changes the generated instances.
  RandomStream of(std::string_view part, std::initializer_list<std::int64_t> inputs = {}) const;
  /// The 32-bit numbers with which `of` seeds the stream for the same arguments.
  std::vector<std::uint32_t> key(std::string_view part,
                                 std::initializer_list<std::int64_t> inputs = {}) const;
  /// Independent streams for a further attempt, when a family rejects a draw. Attempt 0 gives the
  /// original streams.
  RandomStreams attempt(int number) const;
  /// Returns seed + replicate - 1, for a family that has its own random number generator. Returns
  /// nothing if a secret replaces the seed.
  std::optional<std::uint64_t> plain_seed() const { return plain_seed_; }

 private:
  std::string key_prefix_;  ///< The text that is hashed for every part: family, replicate and seed.
  std::optional<std::uint64_t> plain_seed_;
};

/// Throws InputError if the secret is so short or repetitive that it could be guessed.
void check_secret(std::string_view secret);

}  // namespace trackbench::generator
