#include <trackbench/describe.hpp>
#include <trackbench/generation.hpp>
#include <trackbench/generator_program.hpp>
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
  if (!is_quick(recipe->requests.at(point))) return compute_with(recipe->generator(), make);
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

/// `answer` returns whether it has succeeded, and the generator's output or else the cause.
Generator python_generator(py::function answer) {
  // The library may call and release the function on any thread.
  const std::shared_ptr<py::function> shared(new py::function(std::move(answer)),
                                             [](py::function* dying) {
                                               const py::gil_scoped_acquire lock;
                                               delete dying;
                                             });
  const auto ask = [shared](const std::string& request) {
    const py::gil_scoped_acquire lock;
    auto [has_succeeded, text] = (*shared)(request).cast<std::pair<bool, std::string>>();
    if (!has_succeeded) throw InputError(text);
    return text;
  };
  return outside_generator(ask, [](const std::string& remark) {
    const py::gil_scoped_acquire lock;
    py::module_::import("trackbench._errors").attr("warn")(message_of(remark));
  });
}

}  // namespace

void bind_generation(py::module_& core) {
  core.def("families_and_settings", families_and_settings);
  core.def("outside_generator", python_generator);
  core.def("run_generator",
           [](const std::string& command, double seconds, const std::string& request) {
             return py::bytes(compute_in_thread(
                 [=](const auto&) { return generator_program(command, seconds)(request); }));
           });
  core.def("parse_recipe", [](const std::string& bytes, const RecipeOverrides& overrides,
                              const GivenGenerator& given, std::optional<int> sample) {
    const Generator generator = given.value_or(nullptr);
    return handle_of(sample
                         ? parse_sampled_recipe(bytes, "the recipe", *sample, overrides, generator)
                         : parse_recipe(bytes, "the recipe", overrides, generator));
  });
  core.def("read_recipe", [](const std::string& file, const RecipeOverrides& overrides,
                             const GivenGenerator& given, std::optional<int> sample) {
    const Generator generator = given.value_or(nullptr);
    return compute_with(generator, [=](const auto&) {
      return handle_of(sample ? sample_recipe(file, *sample, overrides, generator)
                              : read_recipe(file, overrides, generator));
    });
  });
  core.def("remake", [](const Handle<Instance>& instance, const std::string& secret,
                        const GivenGenerator& given) {
    const Generator generator = given.value_or(nullptr);
    return compute_with(
        generator, [=](const auto&) { return handles_of(remake(*instance, secret, generator)); });
  });
  core.def("new_secret",
           [](const std::string& file) { return secret_digest(write_new_secret(file)); });
  core.def("read_secret", [](const std::string& file) {
    return compute_in_thread([=](const auto&) { return read_secret(file); });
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
