#include <trackbench/describe.hpp>
#include <trackbench/generation.hpp>
#include <trackbench/look_alike.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/text.hpp>
#include <trackbench/validator.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

/// Whether the instance is so small that starting a thread would be a large part of the time to
/// generate it.
bool is_quick(const InstanceRequest& request) {
  const auto talks = request.settings.find("talks");
  return talks != request.settings.end() && parse_integer(talks->second).value_or(0) <= 1000;
}

std::pair<Handle<Instance>, CertificateHandle> generate_point(const Handle<Recipe>& recipe,
                                                              std::size_t point) {
  const auto make = [=](const WarningSink&) {
    return handles_of(generate(recipe->requests.at(point)));
  };
  if (!is_quick(recipe->requests.at(point))) return compute_in_thread(make);
  std::pair<Handle<Instance>, CertificateHandle> handles;
  Call().run([&](const auto& warn) { handles = make(warn); });
  return handles;
}

CertificateHandle with_standard_bound(const CertificateHandle& construction) {
  Generated generated{construction->instance, construction->value};
  if (const auto& witness = generated.certificate.schedule)
    generated.objective = validate(generated.instance, *witness).objective;
  add_standard_bound(generated);
  return handle_of(generated.instance, std::move(generated.certificate));
}

Recipe recipe_like(const Instance& original, const RecipeOverrides& overrides) {
  const Certificate known = bound_certificate(original);
  const Objective bound = known.status == Status::Infeasible ? 0 : known.lower_bound;
  RecipeOverrides secret;
  if (overrides.contains("secret")) secret.insert(*overrides.find("secret"));
  return parse_recipe(fitted_recipe(original, bound, overrides), "the fitted recipe", secret);
}

}  // namespace

void bind_generation(py::module_& core) {
  core.def("families_and_settings", families_and_settings);
  core.def("parse_recipe", [](const std::string& bytes, const RecipeOverrides& overrides) {
    return handle_of(parse_recipe(bytes, "the recipe", overrides));
  });
  core.def("read_recipe", [](const std::string& file, const RecipeOverrides& overrides) {
    return compute_in_thread([=](const auto&) { return handle_of(read_recipe(file, overrides)); });
  });
  core.def("recipe_like", [](const Handle<Instance>& original, const RecipeOverrides& overrides) {
    return compute_in_thread(
        [=](const auto&) { return handle_of(recipe_like(*original, overrides)); });
  });
  core.def("recipe_toml", [](const Handle<Recipe>& recipe) { return format_recipe(*recipe); });
  core.def("recipe_names", [](const Handle<Recipe>& recipe) {
    py::list names;
    for (const InstanceRequest& request : recipe->requests) names.append(request.name);
    return names;
  });
  core.def("generate", generate_point);
  core.def("with_standard_bound", [](const CertificateHandle& construction) {
    return compute_in_thread([=](const auto&) { return with_standard_bound(construction); });
  });
}

}  // namespace trackbench::binding
