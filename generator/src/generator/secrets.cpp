// Secrets for competitions. A secret takes the place of the seed, and an instance records only its
// SHA-256 digest. Competitors therefore cannot regenerate the hidden schedule. Once the secret is
// published, anyone can generate the instances again and check that they are the same.

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <set>

#include <fmt/format.h>

#include <trackbench/generation.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "generator/family.hpp"

namespace trackbench {

void generator::check_secret(std::string_view secret) {
  constexpr std::size_t least_length = 32;
  constexpr std::size_t least_variety = 8;
  if (secret.size() < least_length ||
      std::set(secret.begin(), secret.end()).size() < least_variety) {
    throw InputError(fmt::format(
        "a secret needs at least {} random characters, or it could be guessed from its digest; "
        "`trackbench generate --new-secret FILE` makes one",
        least_length));
  }
  if (!is_utf8(secret)) throw InputError("a secret must be UTF-8 text");
}

std::string new_secret() {
  std::array<unsigned char, 32> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0) {
    throw std::runtime_error("could not get random bytes from the operating system");
  }
  std::string text;
  for (const unsigned char byte : bytes) text += fmt::format("{:02x}", byte);
  return text;
}

std::string secret_digest(std::string_view secret) {
  return sha256_digest(secret);
}

std::string read_secret(const std::filesystem::path& file) {
  const std::string source = source_name(file);
  const std::string text = decode_text(read_file(file), source);
  try {
    generator::check_secret(trim(text));
  } catch (const InputError& error) {
    fail_at(source, 0, error.what());
  }
  return std::string(trim(text));
}

std::string write_new_secret(const std::filesystem::path& file) {
  const int descriptor = ::open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (descriptor < 0 && errno == EEXIST) fail_at(file.string(), 0, "the file exists already");
  std::string secret = new_secret();
  const std::string line = secret + "\n";
  const bool written = descriptor >= 0 &&
                       ::write(descriptor, line.data(), line.size()) == std::ssize(line) &&
                       ::fsync(descriptor) == 0;
  const int error = errno;
  if (descriptor >= 0) ::close(descriptor);
  if (!written) {
    if (descriptor >= 0) ::unlink(file.c_str());
    throw OutputError(fmt::format("{}: {}", file.string(), std::strerror(error)));
  }
  return secret;
}

RevealReport check_reveal(const std::string& secret,
                          const std::vector<std::filesystem::path>& instances,
                          const WarningSink& warn, const Generator& generator) {
  RevealReport report{secret_digest(secret)};
  for (const std::filesystem::path& file : instances) {
    const Instance instance = read_instance(file, warn);
    const auto& provenance = instance.data().provenance;
    try {
      // An unknown family is no evidence against the secret.
      if (provenance && !generator)
        generator::family_named(provenance->family, provenance->family_version);
    } catch (const InputError& error) {
      fail_at(source_name(file), 0, error.what());
    }
    report.instances.push_back({file});
    try {
      if (!provenance || provenance->seed) throw InputError("it was not generated from a secret");
      remake(instance, secret, generator);
    } catch (const GeneratorFailure&) {
      throw;
    } catch (const InputError& error) {
      report.instances.back().objection = error.what();
    }
  }
  return report;
}

bool RevealReport::valid() const {
  return std::ranges::none_of(instances, [](const auto& row) { return row.objection.has_value(); });
}

std::string report_json(const RevealReport& report) {
  Json rows = Json::array();
  for (const auto& [file, objection] : report.instances) {
    rows.push_back(
        {{"file", file.string()}, {"valid", !objection}, {"objection", or_null(objection)}});
  }
  return json_file(
      {{"valid", report.valid()}, {"secret_digest", report.secret_digest}, {"instances", rows}});
}

}  // namespace trackbench
