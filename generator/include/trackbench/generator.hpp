#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>

/// Generating instances. A family is a procedure that turns settings and a seed into an instance,
/// usually around a hidden schedule. docs/reference/generator.md describes the families and their
/// settings.
namespace trackbench {

/// Thrown for settings that are each in range but cannot work together. The message says what to
/// change.
class Refusal : public InputError {
 public:
  using InputError::InputError;
};

/// Thrown if an outside generator fails, does not end, or gives an answer that cannot be used.
class GeneratorFailure : public InputError {
 public:
  using InputError::InputError;
};

/// A generated instance, and what its construction proves.
struct Generated {
  Instance instance;
  /// The status, a lower bound, and the hidden schedule or the conflict if there is one.
  Certificate certificate;
  std::optional<Objective> objective;  ///< The objective of the hidden schedule, if there is one.
};

struct InstanceRequest;

/// Makes instances in place of a built-in family. Only the caller can supply one, so reading a file
/// never starts a program.
using Generator = std::shared_ptr<const std::function<Generated(const InstanceRequest&)>>;

/// Answers a request such as {"seed": 7, "settings": {"talks": 200}} with an instance, both as JSON
/// text, or throws InputError. With several jobs, it is called on several threads at once.
using GeneratorFunction = std::function<std::string(const std::string& request)>;

/// The generator of an *outside family*: a family that is the user's own function, or through
/// `generator_program` their program. See docs/reference/outside-families.md.
Generator outside_generator(GeneratorFunction function, WarningSink warn = {});

/// Everything that determines one instance. A request gives the same instance on every platform.
struct InstanceRequest {
  std::string family = "planted";
  std::map<std::string, std::string> settings;  ///< For example {"talks", "200"}.
  std::uint64_t seed = 1;
  int replicate = 1;   ///< Each replicate is a different random instance with the same settings.
  std::string secret;  ///< If set, it replaces the seed. The instance records only its digest.
  std::string name;    ///< If empty, it is made from the family, number of talks and seed.
  int family_version = 1;  ///< The default stays 1 even when a family gains later versions.
  Generator generator;     ///< Null for a built-in family.
  bool operator==(const InstanceRequest&) const = default;
};

/// Generates one instance. Throws Refusal if the settings cannot work together, and InputError for
/// an unknown family or key or a value out of range. An outside generator can cause
/// GeneratorFailure.
Generated generate(const InstanceRequest& request);

/// Returns the request that a generated instance records. Throws InputError if the instance has no
/// such record, if this release lacks that version of the family, or if the instance was generated
/// from a secret other than `secret`. An instance of an outside family needs its `generator`.
InstanceRequest request_of(const Instance& instance, const std::string& secret = "",
                           const Generator& generator = {});

/// Generates the instance again from its recorded request, which recovers the certificate and the
/// hidden schedule. Throws as `request_of` does, and also if the result differs from `instance`.
Generated remake(const Instance& instance, const std::string& secret = "",
                 const Generator& generator = {});

/// A recipe with its lists and ranges expanded into one request per instance.
struct Recipe {
  std::string description;
  std::vector<InstanceRequest> requests;  ///< Their names are distinct, and usable as file names.

  /// The generator of its first request.
  Generator generator() const { return requests.empty() ? nullptr : requests[0].generator; }
};

/// Keys that replace those of a recipe, with values in the command line's notation: "200",
/// "100,200" or "0.1..0.5:0.1". With the key "secret", the recipe must name a family version that
/// leaves no traces: statistical patterns in an instance that give away its hidden schedule.
using RecipeOverrides = std::map<std::string, std::string>;

/// Read a recipe from a file or from TOML text, and throw InputError if it is malformed.
/// Combinations of settings that cannot work stay in the recipe, and `generate` refuses them later.
/// With a `generator`, the recipe names an outside family, and may have any settings.
Recipe read_recipe(const std::filesystem::path& file, const RecipeOverrides& overrides = {},
                   const Generator& generator = {});
Recipe parse_recipe(std::string bytes, const std::string& source,
                    const RecipeOverrides& overrides = {}, const Generator& generator = {});

/// These two draw `count` random combinations of the recipe's values, from each of its [[group]]
/// tables in turn. A range of decimals needs no step here. The sample is the same on every
/// platform, and a sample of 20 begins with the sample of 10.
Recipe sample_recipe(const std::filesystem::path& file, int count,
                     const RecipeOverrides& overrides = {}, const Generator& generator = {});
Recipe parse_sampled_recipe(std::string bytes, const std::string& source, int count,
                            const RecipeOverrides& overrides = {}, const Generator& generator = {});

/// Returns TOML text that `parse_recipe` reads back as this recipe.
std::string format_recipe(const Recipe& recipe);

/// Returns 256 random bits from the operating system, as hexadecimal text.
std::string new_secret();
/// The SHA-256 digest of the secret, which instances record in place of a seed.
std::string secret_digest(std::string_view secret);
/// Returns the file's text without surrounding white space. Throws InputError if the secret is easy
/// to guess.
std::string read_secret(const std::filesystem::path& file);

}  // namespace trackbench
