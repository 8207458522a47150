// Each stream is a Mersenne Twister that is seeded with the SHA-256 hash of a text. The text names
// the family, its version, the replicate, the seed or secret, and the part of the instance. Boost's
// distributions are used because those of the standard library differ between implementations.

#include "generator/streams.hpp"

#include <numeric>

#include <fmt/format.h>
#include <boost/random/seed_seq.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include "base/sha256.hpp"

namespace trackbench::generator {

RandomStream::RandomStream(const std::vector<std::uint32_t>& key) {
  boost::random::seed_seq sequence(key.begin(), key.end());
  engine_.seed(sequence);
}

std::int64_t RandomStream::between(std::int64_t least, std::int64_t most) {
  return boost::random::uniform_int_distribution<std::int64_t>(least, most)(engine_);
}

std::vector<int> RandomStream::permutation(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  shuffle(numbers);
  return numbers;
}

RandomStreams::RandomStreams(const InstanceRequest& request)
    : key_prefix_(fmt::format("{} {}\nreplicate {}\n", request.family, request.family_version,
                              request.replicate)) {
  if (request.secret.empty()) {
    key_prefix_ += fmt::format("seed {}\n", request.seed);
    plain_seed_ = request.seed + static_cast<std::uint64_t>(request.replicate - 1);
    return;
  }
  // With a secret, the settings are hashed too, so that no two instances share random numbers.
  // Otherwise solving an easy instance of a competition could reveal the schedule of a hard one.
  key_prefix_ += fmt::format("secret {}\n", request.secret);
  for (const auto& [key, value] : request.settings)
    key_prefix_ += fmt::format("{} {}\n", key, value);
}

std::vector<std::uint32_t> RandomStreams::key(std::string_view part,
                                              std::initializer_list<std::int64_t> inputs) const {
  std::string text = key_prefix_ + std::string(part);
  for (const std::int64_t input : inputs) text += fmt::format(" {}", input);
  const std::string digest = sha256_digest(text);
  std::vector<std::uint32_t> words;
  for (std::size_t start = digest.find(':') + 1; start < digest.size(); start += 8) {
    words.push_back(static_cast<std::uint32_t>(std::stoul(digest.substr(start, 8), nullptr, 16)));
  }
  return words;
}

RandomStream RandomStreams::of(std::string_view part,
                               std::initializer_list<std::int64_t> inputs) const {
  return RandomStream(key(part, inputs));
}

RandomStreams RandomStreams::attempt(int number) const {
  RandomStreams fresh = *this;
  if (number > 0) fresh.key_prefix_ += fmt::format("attempt {}\n", number);
  return fresh;
}

}  // namespace trackbench::generator
