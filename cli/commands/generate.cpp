#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include <fmt/core.h>

#include <trackbench/detail/families.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>

#include "src/command.hpp"
#include "src/console.hpp"
#include "src/file_roles.hpp"

namespace trackbench::cli {
namespace {

struct RecipeFlag {
  const char* key;
  const char* value_name;
  const char* help;
};

constexpr std::array<RecipeFlag, 10> recipe_flags = {{
    {"family", "F", "published, planted (the default), realistic, crowded or infeasible"},
    {"talks", "N", "Number of talks"},
    {"tracks", "N", "Number of tracks"},
    {"persons", "N", "Number of persons"},
    {"rooms", "N", "Number of rooms"},
    {"blocks", "N", "Number of blocks"},
    {"slots", "N", "Slots in a session"},
    {"unavailability", "X",
     "Chance of absence in a block, unless a planted schedule needs the person"},
    {"seed", "S", "The default is 1; the paper's instances have 777"},
    {"replicates", "N", "Instances for each point of the grid"},
}};

RecipeOverrides recipe_overrides(const Command& command) {
  RecipeOverrides overrides;
  for (const RecipeFlag& flag : recipe_flags) {
    if (const auto value = command.text(std::string("--") + flag.key)) overrides[flag.key] = *value;
  }
  for (const std::string& pair : command.texts("--set")) {
    const std::size_t sign = pair.find('=');
    if (sign == std::string::npos) {
      throw InputError("--set: expected KEY=VALUE, found " + detail::in_quotes(pair));
    }
    const std::string key(detail::trim(pair.substr(0, sign)));
    if (!overrides.emplace(key, pair.substr(sign + 1)).second) {
      throw InputError(fmt::format("--set: {} is given twice", detail::in_quotes(key)));
    }
  }
  return overrides;
}

Recipe recipe_to_remake(const Instance& original, const Command& command,
                        const std::string& secret) {
  if (command.given("RECIPE") || !recipe_overrides(command).empty()) {
    throw InputError("--remake takes every setting from the instance; give no others");
  }
  try {
    InstanceRequest request = request_of(original, secret);
    if (generate(request).instance.digest() == original.digest()) return {"", {std::move(request)}};
    throw InputError("its record gives another instance, so it was changed after it was generated");
  } catch (const InputError& error) {
    detail::fail_at(detail::source_name(command["--remake"]), 0, error.what());
  }
}

Recipe recipe_to_generate(const Command& command) {
  const std::string secret = command.given("--secret") ? read_secret(command["--secret"]) : "";
  if (const auto file = command.text("--remake")) {
    return recipe_to_remake(read_instance(*file, warn), command, secret);
  }
  RecipeOverrides overrides = recipe_overrides(command);
  if (!secret.empty()) {
    if (overrides.contains("seed")) throw InputError("give either --seed or --secret");
    overrides["secret"] = secret;
  }
  return command.given("RECIPE") ? read_recipe(command["RECIPE"], overrides)
                                 : parse_recipe("version = 1", "the command line", overrides);
}

/// Where one instance and its companions go.
struct GenerationFiles {
  std::filesystem::path instance;
  std::optional<std::filesystem::path> witness;
  std::optional<std::filesystem::path> certificate;
};

bool names_one_instance_file(const std::string& output) {
  const std::string extension = detail::extension_of(output);
  return output == "-" || extension == ".json" || extension == ".cs";
}

/// A recipe file fills a folder unless OUT is named like an instance; flags alone make one file.
bool generates_folder(const Command& command, const Recipe& recipe) {
  const std::string& output = command["--output"];
  if (command.given("--remake")) return false;
  std::error_code error;
  if (output.ends_with('/') || std::filesystem::is_directory(output, error)) return true;
  if (!names_one_instance_file(output))
    return command.given("RECIPE") || recipe.requests.size() > 1;
  if (recipe.requests.size() == 1) return false;
  throw InputError(fmt::format("the grid has {} points, so -o must name a folder, not {}",
                               recipe.requests.size(), detail::in_quotes(output)));
}

GenerationFiles generation_files(const Command& command, const std::string& name, bool in_folder) {
  const auto place = [&](std::string_view option, const std::string& ending) {
    const auto path = command.text(option);
    if (!path || !in_folder) return std::optional<std::filesystem::path>(path);
    detail::make_folder(*path);
    return std::optional(std::filesystem::path(*path) / (name + ending));
  };
  return {*place("--output", "." + command.text("--format").value_or("json")),
          place("--witness", ".witness.json"), place("--certificate", ".certificate.json")};
}

void write_generated(const Command& command, const Generated& generated,
                     const GenerationFiles& files) {
  const Instance& instance = generated.instance;
  const InstanceFormat format =
      command.text("--format") == "cs" ? InstanceFormat::Cs : InstanceFormat::Json;
  if (command.given("--format") && !files.instance.has_extension()) {
    detail::write_file(files.instance, format_instance(instance, format, warn));
  } else if (command.given("--format") && instance_format_of(files.instance) != format) {
    throw InputError("--format and the extension of -o disagree");
  } else {
    write_instance(files.instance, instance, warn);
  }
  if (files.witness && generated.certificate.schedule) {
    write_schedule(*files.witness, *generated.certificate.schedule, instance, warn);
  } else if (files.witness) {
    warn(instance.name() + " has no witness");
  }
  if (files.certificate) write_certificate(*files.certificate, generated.certificate, instance);
}

std::string generated_summary(const Generated& generated) {
  const Instance& instance = generated.instance;
  const Certificate& certificate = generated.certificate;
  std::string known = fmt::format("status unknown, lower bound {}", certificate.lower_bound);
  if (certificate.status == Status::Infeasible) known = "infeasible";
  if (certificate.status == Status::Optimal)
    known = fmt::format("optimum {}", certificate.lower_bound);
  if (certificate.status == Status::Feasible) {
    known = fmt::format("optimum from {} to {}", certificate.lower_bound, *generated.missing_seats);
  }
  return fmt::format("{}: {}, {}, {}, {}, {}; {}", detail::printable(instance.name()),
                     detail::counted(instance.talks().size(), "talk"),
                     detail::counted(instance.tracks().size(), "track"),
                     detail::counted(instance.persons().size(), "person"),
                     detail::counted(instance.rooms().size(), "room"),
                     detail::counted(instance.blocks().size(), "block"), known);
}

detail::Json generated_row(const Generated& generated, const GenerationFiles& files) {
  const Certificate& certificate = generated.certificate;
  const bool has_bound = certificate.status != Status::Infeasible;
  return {{"name", generated.instance.name()},
          {"file", files.instance.string()},
          {"digest", generated.instance.digest()},
          {"status", to_string(certificate.status)},
          {"lower_bound", has_bound ? detail::Json(certificate.lower_bound) : detail::Json()},
          {"missing_seats", detail::or_null(generated.missing_seats)}};
}

void report_skipped_points(const detail::Json& skipped, std::size_t points) {
  constexpr std::size_t most_shown = 3;
  note(fmt::format("skipped {} of {} points, which cannot work:", skipped.size(), points));
  for (std::size_t index = 0; index < std::min(most_shown, skipped.size()); ++index) {
    note(fmt::format("  {}: {}", skipped[index]["name"].get<std::string>(),
                     skipped[index]["reason"].get<std::string>()));
  }
  if (skipped.size() > most_shown) note("  --json lists them all");
}

Exit generate_recipe(const Command& command, const Recipe& recipe) {
  const bool in_folder = generates_folder(command, recipe);
  if (!in_folder) {
    check_file_roles(command, {"RECIPE", "--secret"},
                     {"--output", "--witness", "--certificate", "--json"});
  }
  const bool output_is_taken = command["--output"] == "-" || command.text("--witness") == "-" ||
                               command.text("--certificate") == "-";
  if (in_folder && output_is_taken)
    throw InputError("a folder of files cannot go to standard output");
  detail::Json written = detail::Json::array();
  detail::Json skipped = detail::Json::array();
  for (const InstanceRequest& request : recipe.requests) {
    try {
      const Generated generated = generate(request);
      if (!in_folder && command.given("--witness") && !generated.certificate.schedule) {
        throw InputError(
            fmt::format("--witness: the family {} plants no schedule; --certificate "
                        "writes what is known",
                        request.family));
      }
      const GenerationFiles files = generation_files(command, request.name, in_folder);
      if (files.witness) schedule_format_of(*files.witness);
      write_generated(command, generated, files);
      written.push_back(generated_row(generated, files));
      if (output_is_taken) note(generated_summary(generated));
      if (!output_is_taken && !command.given("--json")) print(generated_summary(generated) + "\n");
    } catch (const Refusal& refusal) {
      if (recipe.requests.size() == 1) throw;
      skipped.push_back({{"name", request.name}, {"reason", refusal.what()}});
    }
  }
  if (!skipped.empty()) report_skipped_points(skipped, recipe.requests.size());
  if (command.given("--json"))
    print(detail::json_file({{"instances", written}, {"skipped", skipped}}));
  if (written.empty()) throw InputError("no point of the grid can work");
  return Exit::Done;
}

/// Only its owner may read the file, and an earlier secret is never overwritten.
Exit write_new_secret(const std::string& file) {
  const int descriptor = ::open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (descriptor < 0 && errno == EEXIST) detail::fail_at(file, 0, "the file exists already");
  const std::string secret = new_secret();
  const std::string line = secret + "\n";
  const bool written = descriptor >= 0 &&
                       ::write(descriptor, line.data(), line.size()) == std::ssize(line) &&
                       ::fsync(descriptor) == 0;
  const int error = errno;
  if (descriptor >= 0) ::close(descriptor);
  if (!written) {
    if (descriptor >= 0) ::unlink(file.c_str());
    throw OutputError(fmt::format("{}: {}", file, std::strerror(error)));
  }
  print(secret_digest(secret) + "\n");
  return Exit::Done;
}

Exit run_generate(const Command& command) {
  if (command.given("--list")) {
    print(detail::families_and_settings());
    return Exit::Done;
  }
  if (const auto file = command.text("--new-secret")) {
    if (command.given("--output")) throw InputError("--new-secret generates no instance; drop -o");
    return write_new_secret(*file);
  }
  if (!command.given("--output")) throw InputError("generate needs -o OUT");
  return generate_recipe(command, recipe_to_generate(command));
}

}  // namespace

void declare_generate(Command& program) {
  Command& command = program.subcommand("generate", "Generate an instance, or a family of them");
  command.argument("RECIPE", "A TOML recipe; the options below replace its keys");
  command.option("-o,--output", "OUT", "A .json or .cs file, or a folder for a grid");
  for (const RecipeFlag& flag : recipe_flags) {
    command.option(std::string("--") + flag.key, flag.value_name, flag.help);
  }
  command.option("--set", "KEY=VALUE", "Any other key of a recipe").repeated();
  command.option("--format", "FORMAT", "Of the files in a folder").one_of({"json", "cs"});
  command.option("--witness", "FILE", "Also write the planted schedule; a folder for a grid");
  command.option("--certificate", "FILE", "Also write what is proved; a folder for a grid");
  command.option("--remake", "INSTANCE", "Take the settings from a generated instance's record");
  command.option("--secret", "FILE", "Use this secret as the seed, and record only its digest");
  command.option("--new-secret", "FILE", "Write a fresh secret, print its digest and exit");
  command.flag("--list", "List the families and their settings, and exit");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Any number may be a list (100,200) or a range (0.1..0.5:0.1). What is not given is chosen\n"
      "to suit the number of talks.";
  command.examples = {
      "trackbench generate --talks 640 -o conference.json --witness optimum.json",
      "trackbench generate --family crowded --talks 300,600 --set staff_per_room=2 -o family",
      "trackbench generate recipe.toml -o family"};
  command.run = run_generate;
}

}  // namespace trackbench::cli
