#include "src/streams.hpp"

#include <unistd.h>

#include <array>
#include <numeric>
#include <set>
#include <stdexcept>

#include <fmt/core.h>
#include <boost/random/seed_seq.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <trackbench/detail/encoding.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/sha256.hpp>
#include <trackbench/detail/text.hpp>

namespace trackbench {
namespace generator {

Stream::Stream(const std::vector<std::uint32_t>& key) {
  boost::random::seed_seq sequence(key.begin(), key.end());
  engine_.seed(sequence);
}

std::int64_t Stream::between(std::int64_t least, std::int64_t most) {
  return boost::random::uniform_int_distribution<std::int64_t>(least, most)(engine_);
}

std::vector<int> Stream::order(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  shuffle(numbers);
  return numbers;
}

Streams::Streams(const InstanceRequest& request, int family_version)
    : origin_(
          fmt::format("{} {}\nreplicate {}\n", request.family, family_version, request.replicate)) {
  if (request.secret.empty()) {
    origin_ += fmt::format("seed {}\n", request.seed);
    plain_seed_ = request.seed + static_cast<std::uint64_t>(request.replicate - 1);
    return;
  }
  // Instances of a competition share no draws, or an easy one would give a hard one away.
  origin_ += fmt::format("secret {}\n", request.secret);
  for (const auto& [key, value] : request.settings) origin_ += fmt::format("{} {}\n", key, value);
}

std::vector<std::uint32_t> Streams::key(std::string_view part,
                                        std::initializer_list<std::int64_t> inputs) const {
  std::string text = origin_ + std::string(part);
  for (const std::int64_t input : inputs) text += fmt::format(" {}", input);
  const std::string digest = detail::sha256_digest(text);
  std::vector<std::uint32_t> words;
  for (std::size_t start = digest.find(':') + 1; start < digest.size(); start += 8) {
    words.push_back(static_cast<std::uint32_t>(std::stoul(digest.substr(start, 8), nullptr, 16)));
  }
  return words;
}

Stream Streams::of(std::string_view part, std::initializer_list<std::int64_t> inputs) const {
  return Stream(key(part, inputs));
}

Streams Streams::attempt(int number) const {
  Streams fresh = *this;
  if (number > 0) fresh.origin_ += fmt::format("attempt {}\n", number);
  return fresh;
}

void check_secret(std::string_view secret) {
  constexpr std::size_t least_length = 32;
  constexpr std::size_t least_variety = 8;
  if (secret.size() < least_length ||
      std::set(secret.begin(), secret.end()).size() < least_variety) {
    throw InputError(fmt::format(
        "a secret needs at least {} random characters, or it could be guessed from its digest; "
        "`trackbench generate --new-secret FILE` makes one",
        least_length));
  }
  if (!detail::is_utf8(secret)) throw InputError("a secret must be UTF-8 text");
}

}  // namespace generator

std::string new_secret() {
  std::array<unsigned char, 32> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0) {
    throw std::runtime_error("the operating system gives no random bytes");
  }
  std::string text;
  for (const unsigned char byte : bytes) text += fmt::format("{:02x}", byte);
  return text;
}

std::string secret_digest(std::string_view secret) {
  return detail::sha256_digest(secret);
}

std::string read_secret(const std::filesystem::path& file) {
  const std::string source = detail::source_name(file);
  const std::string text = detail::decode_text(detail::read_file(file), source);
  try {
    generator::check_secret(detail::trim(text));
  } catch (const InputError& error) {
    detail::fail_at(source, 0, error.what());
  }
  return std::string(detail::trim(text));
}

}  // namespace trackbench
