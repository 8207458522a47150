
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

namespace trackbench::cli {
namespace {

struct RecipeFlag {
  const char* key;
  const char* value_name;
  const char* help;
};

constexpr std::array<RecipeFlag, 11> recipe_flags = {{
    {"family", "F",
     "published, planted (the default), free, realistic, crowded, infeasible or conference"},
    {"family-version", "N", "The default is 1, and with --secret the first that leaves no traces"},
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

Recipe recipe_to_remake(const Instance& original, const Command& command,
                        const std::string& secret) {
  if (command.given("RECIPE") || !recipe_overrides(command).empty()) {
    throw InputError("--remake takes every setting from the instance; give no others");
  }
  try {
    return {"", {request_of(remake(original, secret).instance, secret)}};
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
  if (const auto file = command.text("--remake")) {
    return recipe_to_remake(read_instance(*file, warn), command, secret_of(command));
  }
  const RecipeOverrides overrides = with_secret(recipe_overrides(command), command);
  return command.given("RECIPE") ? read_recipe(command["RECIPE"], overrides)
                                 : parse_recipe("version = 1", "the command line", overrides);
}

/// A recipe file fills a folder unless OUT is named like an instance; flags alone make one file.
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
  note(fmt::format("skipped {} of {} points, which cannot work:", skipped.size(), points));
  for (std::size_t index = 0; index < std::min(most_shown, skipped.size()); ++index) {
    note(fmt::format("  {}: {}", skipped[index].name, skipped[index].reason));
  }
  if (skipped.size() > most_shown) note("  --json lists them all");
}

/// With a resemblance, that is filled and shown.
Exit generate_recipe(const Command& command, const Recipe& recipe,
                     Resemblance* resemblance = nullptr) {
  GenerationTarget target{command["--output"], generates_folder(command, recipe), std::nullopt,
                          command.text("--witness"), command.text("--certificate")};
  target.may_replace = command.given("--replace");
  if (const auto format = command.text("--format")) target.format = instance_format_named(*format);
  if (!command.given("--quick")) target.refine = add_standard_bound;
  const bool output_is_taken =
      target.output == "-" || target.witness == "-" || target.certificate == "-";
  if (!target.in_folders) {
    check_file_roles(command, {"RECIPE", "--secret", "--like"},
                     {"--output", "--witness", "--certificate", "--recipe", "--json"});
  } else if (output_is_taken) {
    throw InputError("a folder of files cannot go to standard output");
  }
  const auto summarise = [&](const Generated& generated) {
    if (resemblance != nullptr) resemblance->add(generated);
    if (output_is_taken) note(generated_summary(generated));
    if (!output_is_taken && !command.given("--json")) print(generated_summary(generated) + "\n");
  };
  const Generation generation = write_instances(recipe, target, summarise, warn);
  if (!generation.skipped.empty())
    report_skipped_points(generation.skipped, recipe.requests.size());
  const bool compares = resemblance != nullptr && !generation.written.empty();
  if (command.given("--json")) {
    print(compares ? report_json(generation, *resemblance) : report_json(generation));
  } else if (compares) {
    output_is_taken ? note(report_text(*resemblance)) : print("\n" + report_text(*resemblance));
  }
  if (generation.written.empty()) throw InputError("no point of the grid can work");
  return Exit::Done;
}

Exit generate_look_alikes(const Command& command) {
  if (command.given("RECIPE") || command.given("--remake"))
    throw InputError("--like fits a recipe; give no other, and no --remake");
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
  if (command.given("--like")) return generate_look_alikes(command);
  if (command.given("--recipe"))
    throw InputError("--recipe goes with --like; a recipe to read comes without an option");
  return generate_recipe(command, recipe_to_generate(command));
}

}  // namespace

void declare_generate(Command& program) {
  Command& command = program.subcommand("generate", "Generate an instance, or a family of them");
  command.argument("RECIPE", "A TOML recipe; the options below replace its keys");
  command.option("-o,--output", "OUT", "A .json, .cs or .xlsx file, or a folder for a grid");
  for (const RecipeFlag& flag : recipe_flags) {
    command.option(std::string("--") + flag.key, flag.value_name, flag.help);
  }
  command.option("--set", "KEY=VALUE", "Any other key of a recipe").repeated();
  command.option("--format", "FORMAT", "Of the files in a folder").one_of({"json", "cs", "xlsx"});
  command.option("--witness", "FILE", "Also write the planted schedule; a folder for a grid");
  command.option("--certificate", "FILE", "Also write what is proved; a folder for a grid");
  command.option("--like", "INSTANCE",
                 "Fit the settings to this instance; -o FILE.toml writes them alone");
  command.option("--recipe", "FILE", "With --like, also write the fitted recipe");
  command.option("--remake", "INSTANCE", "Take the settings from a generated instance's record");
  command.option("--secret", "FILE", "Use this secret as the seed, and record only its digest");
  command.option("--new-secret", "FILE", "Write a fresh secret, print its digest and exit");
  command.flag("--replace",
               "In a folder, replace the files of other instances that have the same names");
  command.flag("--quick", "Show only what the construction proves, and compute no bound");
  command.flag("--list", "List the families and their settings, and exit");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Any number may be a list (100,200) or a range (0.1..0.5:0.1). What is not given is chosen\n"
      "to suit the number of talks.";
  command.examples = {
      "trackbench generate --talks 640 -o conference.json --witness optimum.json",
      "trackbench generate --family crowded --talks 300,600 --set staff_per_room=2 -o family",
      "trackbench generate recipe.toml -o family",
      "trackbench generate --like ours.xlsx --talks 1000 -o large.json --recipe like.toml"};
  command.run = run_generate;
}

}  // namespace trackbench::cli
