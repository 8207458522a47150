#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

SolveOptions options_in(const py::dict& given, const Instance& instance) {
  SolveOptions options{.algorithm = algorithm_named(given["algorithm"].cast<std::string>()),
                       .seed = given["seed"].cast<std::uint64_t>(),
                       .time_limit = given["time_limit"].cast<std::optional<double>>(),
                       .iterations = given["iterations"].cast<std::optional<std::uint64_t>>(),
                       .threads = given["threads"].cast<int>(),
                       .stop_at_bound = given["stop_at_bound"].cast<std::optional<bool>>(),
                       .parameters = given["parameters"].cast<std::map<std::string, double>>(),
                       .least_change = given["least_change"].cast<bool>(),
                       .move_cost = given["move_cost"].cast<std::optional<Objective>>()};
  if (const auto start = given["start"].cast<std::optional<ScheduleHandle>>()) {
    check_ids((*start)->value, instance);
    options.start = (*start)->value;
    options.withdrawn_rooms = given["withdrawn_rooms"].cast<std::map<std::size_t, std::string>>();
  }
  return options;
}

py::tuple figures_of(const SolveProgress& now) {
  return py::make_tuple(now.seconds, now.iterations, now.objective, now.lower_bound);
}

py::tuple solve_with_callbacks(const Handle<Instance>& instance, const py::dict& given,
                               py::handle on_progress, py::handle on_improvement,
                               py::handle wants_stop) {
  SolveOptions options = options_in(given, *instance);
  Call call(wants_stop);
  RateLimit rate_limit;
  options.should_stop = [&] { return call.should_stop(); };
  if (!on_progress.is_none()) {
    options.on_progress = [&](const SolveProgress& now) {
      if (rate_limit.is_due()) call.call_back([&] { on_progress(figures_of(now)); });
    };
  }
  if (!on_improvement.is_none()) {
    options.on_improvement = [&](const SolveProgress& now, const Schedule& schedule) {
      call.call_back([&] { on_improvement(figures_of(now), handle_of(*instance, schedule)); });
    };
  }
  SolveResult result;
  call.run([&](const auto&) { result = solve(*instance, options); });
  return py::make_tuple(report_json(result, *instance), handle_of(*instance, result.schedule));
}

py::tuple prove_with_callbacks(const Handle<Instance>& instance, double time_limit,
                               std::uint64_t seed, bool relax, py::handle wants_stop) {
  Call call(wants_stop);
  const ProveOptions options{time_limit, seed, relax, [&] { return call.should_stop(); }};
  ProveResult result;
  call.run([&](const auto&) { result = prove(*instance, options); });
  return py::make_tuple(report_json(result, *instance, options),
                        handle_of(*instance, result.certificate));
}

}  // namespace

void bind_solving(py::module_& core) {
  core.def("solve", solve_with_callbacks);
  core.def("prove", prove_with_callbacks);
  core.def("bound", [](const Handle<Instance>& instance) {
    return compute_in_thread(
        [=](const auto&) { return handle_of(*instance, bound_certificate(*instance)); });
  });
}

}  // namespace trackbench::binding
