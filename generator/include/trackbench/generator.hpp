#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>

/// docs/reference/generator.md describes the families and their settings.
namespace trackbench {

/// Settings that are each in range, but cannot work together. The message says what to change.
class Refusal : public InputError {
 public:
  using InputError::InputError;
};

/// All that decides one instance. It gives the same instance on every platform.
struct InstanceRequest {
  std::string family = "planted";
  std::map<std::string, std::string> settings;  ///< Such as {"talks", "200"}.
  std::uint64_t seed = 1;
  int replicate = 1;
  std::string secret;      ///< Stands in for the seed, and is left out of the instance.
  std::string name;        ///< Without it, one is made of the family, the size and the seed.
  int family_version = 1;  ///< What names no version means 1, whichever others exist.
  bool operator==(const InstanceRequest&) const = default;
};

struct Generated {
  Instance instance;
  /// What the construction shows: the status, a lower bound, and the witness or the conflict.
  Certificate certificate;
  std::optional<Objective> objective;  ///< Of the witness, from the validator.
};

/// Throws Refusal, or InputError for an unknown family or key and for a value out of range.
Generated generate(const InstanceRequest& request);

/// The request that remakes a generated instance. Throws InputError if it has no such record, if
/// this release lacks that version of its family, or if it needs a secret other than this one.
InstanceRequest request_of(const Instance& instance, const std::string& secret = "");

/// The instance again, with its certificate. Throws as `request_of` does, and if the record gives
/// another instance.
Generated remake(const Instance& instance, const std::string& secret = "");

/// A family of instances: a grid of settings, spelled out.
struct Recipe {
  std::string description;
  std::vector<InstanceRequest> requests;  ///< Each has a name of its own, fit for a file.
};

/// Keys that replace the recipe's own, with values as on the command line: "200", "100,200",
/// "0.1..0.5:0.1". With the key "secret", the recipe must name a version that leaves no traces.
using RecipeOverrides = std::map<std::string, std::string>;

/// Throw InputError. Points of the grid that cannot work stay in; `generate` refuses them.
Recipe read_recipe(const std::filesystem::path& file, const RecipeOverrides& overrides = {});
Recipe parse_recipe(std::string bytes, const std::string& source,
                    const RecipeOverrides& overrides = {});

/// So many random points of the recipe's grid, in which a range of decimals needs no step. Groups
/// take turns. A larger sample begins with a smaller one, on every platform.
Recipe sample_recipe(const std::filesystem::path& file, int count,
                     const RecipeOverrides& overrides = {});

/// TOML that parse_recipe reads back as this recipe.
std::string format_recipe(const Recipe& recipe);

/// 256 bits from the operating system, as text.
std::string new_secret();
/// What instances record of their secret: the SHA-256 of its text.
std::string secret_digest(std::string_view secret);
/// The file's text without surrounding white space. Throws InputError if it is easy to guess.
std::string read_secret(const std::filesystem::path& file);

}  // namespace trackbench
