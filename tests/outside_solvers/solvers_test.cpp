// Real solvers on the exported models. [.outside] needs cbc, minizinc and python3.
#include <cmath>
#include <cstdlib>

#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/suite.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "formats/preferences/formats.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/conference_optimum.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

#include <fmt/format.h>

namespace trackbench::testing {
namespace {

const std::string cbc_had_time = "; sed -i 's/^Integer infeasible/Infeasible/' solution";
const std::string quick_cbc =
    "cbc $0 preprocess off cuts off heuristics off solve solution solution" + cbc_had_time;

struct Case {
  Instance instance;
  std::optional<Seats> optimum = prove(instance).objective;
};

/// The workshop, instances with something missing altogether, and random ones: of those, at most a
/// third have no schedule. TRACKBENCH_OUTSIDE_CASES sets how many.
std::vector<Case> sample_cases(int count) {
  if (const char* more = std::getenv("TRACKBENCH_OUTSIDE_CASES")) count = std::stoi(more);
  std::vector<Case> cases = {
      {workshop()}, {Instance(InstanceData())}, {parse_instance(joint_example_json(), "example")}};
  InstanceData data = workshop_data();
  data.tracks[TrackId(1)].chairs.clear();
  cases.push_back({Instance(data)});
  data = workshop_data();
  data.persons[PersonId(4)].unavailable = {BlockId(0), BlockId(1), BlockId(2)};
  cases.push_back({Instance(data)});
  const std::size_t wanted = cases.size() + count;
  for (std::uint64_t seed = 0; cases.size() < wanted; ++seed) {
    const bool awkward_ids = seed % 2 == 0;
    const Case sample{cases.size() % 2 == 0
                          ? tiny_further_instance(seed, awkward_ids)
                          : random_instance(seed, {.most_persons = 8, .awkward_ids = awkward_ids})};
    if (sample.optimum || cases.size() % 3 == 0) cases.push_back(sample);
  }
  return cases;
}

/// `script` gets the model's name as $0, and writes the file "solution".
void check_solver(const std::string& script, const std::vector<ModelFormat>& formats,
                  const std::vector<Case>& cases) {
  for (const Case& sample : cases) {
    for (const Model model : {Model::Paper, Model::Compact}) {
      for (const ModelFormat format : formats) {
        const TemporaryFolder folder;
        const std::string name = format == ModelFormat::Mps  ? "model.mps"
                                 : format == ModelFormat::Lp ? "model.lp"
                                                             : "model.mzn";
        write_model(folder / name, sample.instance, model, format);
        const Finished run = run_program({"sh", "-c", script, name}, folder.path());
        CAPTURE(format_instance(sample.instance, InstanceFormat::Json), model, name);
        CAPTURE(run.out, run.err);
        const Schedule answer = read_answer(folder / "solution", sample.instance);
        const Status solved = name == "model.mzn" ? Status::Optimal : Status::Feasible;
        CHECK(answer.claimed_status == (sample.optimum ? solved : Status::Infeasible));
        CHECK(answer.claimed_objective == sample.optimum);
        CHECK(validate(sample.instance, answer).valid() == sample.optimum.has_value());
      }
    }
  }
}

/// Brute force, the solver on the exported model, and the validator on the solver's answer.
void check_solver_on_conferences(const std::string& script, int count) {
  if (const char* more = std::getenv("TRACKBENCH_OUTSIDE_CASES")) count = std::stoi(more);
  for (int seed = 0; seed < count; ++seed) {
    const Instance instance = tiny_conference(seed);
    const std::optional<Objective> optimum = conference_optimum(instance);
    const TemporaryFolder folder;
    const std::string name = seed % 2 == 0 ? "model.mps" : "model.lp";
    write_model(folder / name, instance, Model::Compact,
                seed % 2 == 0 ? ModelFormat::Mps : ModelFormat::Lp);
    const Finished run = run_program({"sh", "-c", script, name}, folder.path());
    CAPTURE(seed, run.out, run.err);
    const Schedule answer = read_answer(folder / "solution", instance,
                                        [](const std::string& warning) { FAIL_CHECK(warning); });
    CHECK(answer.claimed_status == (optimum ? Status::Feasible : Status::Infeasible));
    const Report report = validate(instance, answer);
    CHECK(report.valid() == optimum.has_value());
    if (!optimum) continue;
    CHECK(report.objective == *optimum);
    const auto values = formats::solution_from_text(read_file(folder / "solution"), "solution",
                                                    formats::preferences::model_variables());
    CHECK(std::llround(values.objective.value()) == *optimum);
  }
}

Schedule answer_of(const std::string& script, const Instance& instance) {
  const TemporaryFolder folder;
  write_model(folder / "model.mps", instance, Model::Compact, ModelFormat::Mps);
  run_program({"sh", "-c", script, "model.mps"}, folder.path());
  return read_answer(folder / "solution", instance);
}

Instance hard_instance() {
  const Suite suite = Suite::open("challenge");
  return suite.instance(suite.entries().front());
}

void check_entrant(const std::string& solver) {
  for (const Instance& instance : {workshop(), tiny_conference(0)}) {
    const TemporaryFolder folder;
    write_instance(folder / "instance.json", instance);
    const Finished run =
        run_program({"python3", source_folder() / "examples/solvers/mip.py", "instance.json",
                     "--solver", solver, "--trackbench", trackbench_program(), "-o", "answer"},
                    folder.path());
    CAPTURE(run.out, run.err);
    CHECK(run.exit_code == 0);
    const Schedule answer = read_answer(folder / "answer", instance);
    CHECK(answer.claimed_status == Status::Optimal);
    const Report report = validate(instance, answer);
    CHECK(report.valid());
    CHECK(report.objective == prove(instance).objective);
  }
}

}  // namespace

TEST_CASE("CBC finds the optimum of both models, or that there is none", "[.outside]") {
  // On models this small, these three would take most of the time.
  check_solver(quick_cbc, {ModelFormat::Mps, ModelFormat::Lp}, sample_cases(12));
}

TEST_CASE("CBC agrees with brute force on 2,500 instances with further rules", "[.slow]") {
  for (std::uint64_t seed = 1; seed <= 2500; ++seed) {
    CAPTURE(seed);
    const Instance instance = tiny_further_instance(seed);
    check_solver(quick_cbc, {seed % 2 == 0 ? ModelFormat::Mps : ModelFormat::Lp},
                 {{instance, brute_force_optimum(instance)}});
  }
}

TEST_CASE("CBC agrees with brute force on tiny conferences", "[.outside]") {
  check_solver_on_conferences("cbc $0 solve solution solution" + cbc_had_time, 30);
}

TEST_CASE("MiniZinc finds the optimum of both models, or that there is none", "[.outside]") {
  check_solver("minizinc --solver gecode $0 > solution", {ModelFormat::MiniZinc}, sample_cases(7));
  check_solver("minizinc --solver gecode --json-stream -a $0 > solution", {ModelFormat::MiniZinc},
               sample_cases(0));
}

TEST_CASE("the example entrant leaves a valid, optimal answer", "[.outside]") {
  check_entrant("cbc");
}

TEST_CASE("HiGHS finds the optimum of both models, or that there is none", "[.highs]") {
  check_solver("highs $0 --solution_file solution", {ModelFormat::Mps, ModelFormat::Lp},
               sample_cases(12));
  check_solver_on_conferences("highs $0 --solution_file solution", 15);
  check_entrant("highs");
}

TEST_CASE("every solution style of HiGHS is read, also those without names", "[.highs]") {
  const auto in_style = [](const std::string& style) {
    return "echo write_solution_style=" + style +
           " >options; highs $0 --options_file options --solution_file solution";
  };
  for (const char* style : {"2", "3"})
    check_solver(in_style(style), {ModelFormat::Mps, ModelFormat::Lp}, sample_cases(2));
  for (const Instance& instance : {workshop(), tiny_conference(0)}) {
    const Report report = validate(instance, answer_of(in_style("-1"), instance));
    CHECK(report.valid());
    CHECK(report.objective == prove(instance).objective);
  }
  for (const char* style : {"0", "1", "2", "3", "4"})
    CHECK(answer_of(in_style(style) + " --time_limit 1", hard_instance()).claimed_status ==
          Status::Unknown);
}

TEST_CASE("GLPK's two layouts are read", "[.outside]") {
  for (const std::string option : {"--write", "--output"})
    check_solver("glpsol --lp $0 " + option + " solution", {ModelFormat::Lp}, {{workshop()}});
}

TEST_CASE("CBC is not blamed, whenever it is stopped", "[.outside]") {
  for (const std::string limit :
       {"maxIterations 20 initialSolve", "timeMode elapsed seconds 0.02 solve",
        "timeMode elapsed seconds 0.06 solve"}) {
    for (const std::string layout : {"normal", "csv"}) {
      CAPTURE(limit, layout);
      const Instance instance =
          Suite::open("published")
              .instance(*Suite::open("published").find("A173-P130-R5-B8-L5-T14-C0.3"));
      const Schedule answer = answer_of(
          fmt::format("cbc $0 printingOptions {} {} solution solution", layout, limit), instance);
      CHECK((validate(instance, answer).valid() || answer.claimed_status == Status::Unknown));
    }
  }
}

TEST_CASE("SCIP finds the optimum of both models, or that there is none", "[.scip]") {
  const std::string script = "scip -c \"read $0 optimize write solution solution quit\"";
  check_solver(script, {ModelFormat::Mps, ModelFormat::Lp}, sample_cases(12));
  check_solver_on_conferences(script, 15);
}

}  // namespace trackbench::testing
