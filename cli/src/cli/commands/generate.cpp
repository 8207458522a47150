#include <algorithm>
#include <array>

#include <fmt/format.h>

#include <trackbench/describe.hpp>
#include <trackbench/files.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/generation.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/look_alike.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"
#include "cli/generator_options.hpp"

namespace trackbench::cli {
namespace {

/// A key of a recipe that has its own command-line option, so that it needs no `--set`.
struct RecipeFlag {
  const char* key;
  const char* value_name;
  const char* help;
};

constexpr std::array<RecipeFlag, 11> recipe_flags = {{
    {"family", "F",
     "published, planted (the default), free, realistic, crowded, infeasible or conference; with "
     "--generator, any other name"},
    {"family-version", "N",
     "Version of the family. The default is 1; with --secret, the first version whose instances do "
     "not reveal their hidden schedule"},
    {"talks", "N", "Number of talks"},
    {"tracks", "N", "Number of tracks"},
    {"persons", "N", "Number of persons"},
    {"rooms", "N", "Number of rooms"},
    {"blocks", "N", "Number of blocks"},
    {"slots", "N", "Number of slots in a session"},
    {"unavailability", "X",
     "Probability that a person is absent in a block where the hidden schedule does not need them"},
    {"seed", "S",
     "Random seed (default 1). With the family published, 777 gives the paper's instances"},
    {"replicates", "N", "Number of random instances for each combination of settings"},
}};

RecipeOverrides recipe_overrides(const Command& command) {
  RecipeOverrides overrides;
  for (const RecipeFlag& flag : recipe_flags) {
    std::string key = flag.key;
    const auto value = command.text("--" + key);
    std::replace(key.begin(), key.end(), '-', '_');
    if (value) overrides[key] = *value;
  }
  for (const std::string& pair : command.texts("--set")) {
    const std::size_t sign = pair.find('=');
    if (sign == std::string::npos) {
      throw InputError("--set: expected KEY=VALUE, found " + in_quotes(pair));
    }
    std::string key = pair.substr(0, sign);
    std::erase(key, ' ');
    if (!overrides.emplace(key, pair.substr(sign + 1)).second) {
      throw InputError(fmt::format("--set: {} is given twice", in_quotes(key)));
    }
  }
  return overrides;
}

Recipe recipe_to_remake(const Instance& original, const Command& command, const std::string& secret,
                        const Generator& generator) {
  if (command.given("RECIPE") || !recipe_overrides(command).empty()) {
    throw InputError(
        "--remake takes every setting from the instance, so give no recipe and no settings");
  }
  try {
    return {"", {request_of(remake(original, secret, generator).instance, secret, generator)}};
  } catch (const InputError& error) {
    throw InputError(command["--remake"] + ": " + error.what());
  }
}

std::string secret_of(const Command& command) {
  return command.given("--secret") ? read_secret(command["--secret"]) : "";
}

RecipeOverrides with_secret(RecipeOverrides overrides, const Command& command) {
  if (!command.given("--secret")) return overrides;
  if (command.given("--seed") || overrides.contains("seed"))
    throw InputError("give either --seed or --secret");
  overrides["secret"] = secret_of(command);
  return overrides;
}

Recipe recipe_to_generate(const Command& command) {
  const Generator generator = generator_of(command);
  if (const auto file = command.text("--remake")) {
    return recipe_to_remake(read_instance(*file, warn), command, secret_of(command), generator);
  }
  const RecipeOverrides overrides = with_secret(recipe_overrides(command), command);
  const std::optional<std::string> file = command.text("RECIPE");
  if (const auto count = command.integer("--sample", 1, 100'000)) {
    const auto size = static_cast<int>(*count);
    return file ? sample_recipe(*file, size, overrides, generator)
                : parse_sampled_recipe("version = 1", "the command line", size, overrides,
                                       generator);
  }
  return file ? read_recipe(*file, overrides, generator)
              : parse_recipe("version = 1", "the command line", overrides, generator);
}

/// Whether OUT names a folder. That is so if OUT ends in a slash or is an existing folder. With a
/// recipe file or several instances it is also so, unless OUT is named like an instance file.
bool generates_folder(const Command& command, const Recipe& recipe) {
  const std::string& output = command["--output"];
  if (command.given("--remake")) return false;
  std::error_code error;
  if (output.ends_with('/') || std::filesystem::is_directory(output, error)) return true;
  const std::string extension = extension_of(output);
  const bool names_instance =
      output == "-" || extension == ".json" || extension == ".cs" || extension == ".xlsx";
  return !names_instance && (command.given("RECIPE") || recipe.requests.size() > 1);
}

std::string generated_summary(const Generated& generated) {
  const Instance& instance = generated.instance;
  const Certificate& certificate = generated.certificate;
  std::string known = fmt::format("status unknown, lower bound {}", certificate.lower_bound);
  if (certificate.status == Status::Infeasible) known = "infeasible";
  if (certificate.status == Status::Optimal)
    known = fmt::format("optimum {}", certificate.lower_bound);
  if (certificate.status == Status::Feasible) {
    known = fmt::format("optimum from {} to {}", certificate.lower_bound, *generated.objective);
  }
  return fmt::format(
      "{}: {}, {}, {}, {}, {}; {} ({})", printable(instance.name()),
      counted(instance.talks().size(), "talk"), counted(instance.tracks().size(), "track"),
      counted(instance.persons().size(), "person"), counted(instance.rooms().size(), "room"),
      counted(instance.blocks().size(), "block"), known, to_string(certificate.evidence));
}

void report_skipped_points(const std::vector<SkippedPoint>& skipped, std::size_t points) {
  constexpr std::size_t most_shown = 3;
  note(fmt::format("skipped {} of {} combinations of settings, which cannot work:", skipped.size(),
                   points));
  for (std::size_t index = 0; index < std::min(most_shown, skipped.size()); ++index) {
    note(fmt::format("  {}: {}", skipped[index].name, skipped[index].reason));
  }
  if (skipped.size() > most_shown) note("  --json lists them all");
}

/// Generates and writes the instances. If `resemblance` is given, their features are added to it
/// and printed beside those of the original.
Exit generate_recipe(const Command& command, const Recipe& recipe,
                     Resemblance* resemblance = nullptr) {
  GenerationTarget target{command["--output"], generates_folder(command, recipe), std::nullopt,
                          command.text("--witness"), command.text("--certificate")};
  target.may_replace = command.given("--replace");
  target.jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(1));
  if (const auto format = command.text("--format")) target.format = instance_format_named(*format);
  if (!command.given("--quick")) target.refine = add_standard_bound;
  const bool uses_stdout =
      target.output == "-" || target.witness == "-" || target.certificate == "-";
  if (!target.in_folders) {
    check_file_roles(command, {"RECIPE", "--secret", "--like"},
                     {"--output", "--witness", "--certificate", "--recipe", "--json"});
  } else if (uses_stdout) {
    throw InputError("a folder of files cannot go to standard output");
  }
  const auto summarise = [&](const Generated& generated) {
    if (resemblance != nullptr) resemblance->add(generated);
    if (uses_stdout) note(generated_summary(generated));
    if (!uses_stdout && !command.given("--json")) print(generated_summary(generated) + "\n");
  };
  const Generation generation = write_instances(recipe, target, summarise, warn);
  if (!generation.skipped.empty())
    report_skipped_points(generation.skipped, recipe.requests.size());
  const bool compares = resemblance != nullptr && !generation.written.empty();
  if (command.given("--json")) {
    print(compares ? report_json(generation, *resemblance) : report_json(generation));
  } else if (compares) {
    uses_stdout ? note(report_text(*resemblance)) : print("\n" + report_text(*resemblance));
  }
  if (generation.written.empty()) throw InputError("none of the combinations of settings can work");
  return Exit::Done;
}

Exit generate_look_alikes(const Command& command) {
  if (command.given("RECIPE") || command.given("--remake") || generator_of(command))
    throw InputError(
        "--like makes its own recipe, so it cannot be combined with a RECIPE, --remake or "
        "--generator");
  check_file_roles(command, {"--like", "--secret"});
  const Instance original = read_instance(command["--like"], warn);
  const Certificate known = bound_certificate(original);
  const Objective bound = known.status == Status::Infeasible ? 0 : known.lower_bound;
  const std::string text =
      fitted_recipe(original, bound, with_secret(recipe_overrides(command), command));
  const Recipe recipe = parse_recipe(text, "the fitted recipe", with_secret({}, command));
  const std::string& output = command["--output"];
  if (!generates_folder(command, recipe))
    check_file_roles(command, {}, {"--output", "--witness", "--certificate", "--recipe"});
  if (const auto file = command.text("--recipe")) write_file(*file, text);
  Resemblance resemblance{instance_features(original, bound)};
  if (extension_of(output) == ".toml") {
    write_file(output, text);
    Generated first = generate(recipe.requests[0]);
    if (!command.given("--quick")) add_standard_bound(first);
    resemblance.add(first);
    print(command.given("--json") ? report_json({}, resemblance) : report_text(resemblance));
    return Exit::Done;
  }
  return generate_recipe(command, recipe, &resemblance);
}

Exit run_generate(const Command& command) {
  if (command.given("--list")) {
    print(families_and_settings());
    return Exit::Done;
  }
  if (const auto file = command.text("--new-secret")) {
    if (command.given("--output")) throw InputError("--new-secret generates no instance; drop -o");
    print(secret_digest(write_new_secret(*file)) + "\n");
    return Exit::Done;
  }
  if (!command.given("--output")) throw InputError("generate needs -o OUT");
  if (command.given("--sample") && (command.given("--like") || command.given("--remake")))
    throw InputError("--sample does not go with --like or --remake");
  if (command.given("--like")) return generate_look_alikes(command);
  if (command.given("--recipe"))
    throw InputError(
        "--recipe names the file that --like writes; to read a recipe, run `trackbench generate "
        "RECIPE`");
  return generate_recipe(command, recipe_to_generate(command));
}

}  // namespace

void declare_generate(Command& program) {
  Command& command = program.subcommand("generate", "Generate an instance, or a family of them");
  command.argument("RECIPE", "A TOML file of settings; the options below override it");
  command.option("-o,--output", "OUT",
                 "A .json, .cs or .xlsx file, or a folder for several instances");
  for (const RecipeFlag& flag : recipe_flags) {
    command.option(std::string("--") + flag.key, flag.value_name, flag.help);
  }
  command.option("--set", "KEY=VALUE", "Set any key of a recipe; --list shows the settings")
      .repeated();
  command.option("--format", "FORMAT", "Format of the instance files in a folder")
      .one_of({"json", "cs", "xlsx"});
  command.option("--witness", "FILE", "Also write the hidden schedule (to a folder if OUT is one)");
  command.option(
      "--certificate", "FILE",
      "Also write a certificate of what is known about the optimum (to a folder if OUT is one)");
  command.option(
      "--like", "INSTANCE",
      "Generate instances that resemble this one; -o FILE.toml writes only the fitted recipe");
  command.option("--recipe", "FILE", "With --like, also write the fitted recipe");
  command.option("--remake", "INSTANCE",
                 "Generate this instance again from the settings that it records");
  command.option("--secret", "FILE", "Use this secret as the seed, and record only its digest");
  command.option("--new-secret", "FILE",
                 "Write a new secret for a competition, print its digest and exit");
  command.option("--sample", "N", "Generate N random points of the grid instead of all");
  declare_generator_options(command);
  command.option("--jobs", "N", "Instances to generate in parallel");
  command.flag("--replace",
               "In a folder, overwrite files that belong to different instances of the same name");
  command.flag("--quick", "Do not compute a lower bound beyond what the construction proves");
  command.flag("--list", "List the families and their settings, and exit");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Any number may be a list (100,200) or a range with a step (0.1..0.5:0.1). One instance is\n"
      "generated for each combination of values. Sizes that you leave out are chosen to suit the\n"
      "number of talks. Most families build the instance around a hidden schedule, which proves\n"
      "that it is feasible.";
  command.examples = {
      "trackbench generate --talks 640 -o conference.json --witness optimum.json",
      "trackbench generate --family crowded --talks 300,600 --set staff_per_room=2 -o family",
      "trackbench generate recipe.toml -o family",
      "trackbench generate recipe.toml --generator 'python3 mine.py' -o family",
      "trackbench generate --like ours.xlsx --talks 1000 -o large.json --recipe like.toml"};
  command.run = run_generate;
}

}  // namespace trackbench::cli
