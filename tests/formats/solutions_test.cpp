#include <trackbench/export.hpp>
#include <trackbench/validator.hpp>

#include "formats/seeds.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

std::string broken_rules(const std::string& solution) {
  std::string rules;
  for (const Violation& one : validate(small_instance(), small_schedule(solution)).violations) {
    rules.append(rules.empty() ? "" : " ").append(to_string(one.rule));
  }
  return rules;
}

}  // namespace

TEST_CASE("each solver's solution is a valid schedule, with its status and objective as claims") {
  for (const std::string name : {"cbc.sol", "highs.sol", "highs-table.sol", "scip.sol",
                                 "gurobi.json", "minizinc.out", "cplex.sol"}) {
    CAPTURE(name);
    Warnings warnings;
    const Schedule schedule = small_schedule(seed("solution/" + name), warnings.sink());
    CHECK(validate(small_instance(), schedule).valid());
    CHECK(schedule.claimed_objective == 9);
    // A MIP solver's "optimal" holds only within its tolerance.
    CHECK(schedule.claimed_status == (name == "minizinc.out" ? Status::Optimal : Status::Feasible));
    CHECK(warnings.text.empty());
  }
}

TEST_CASE("a solver that was stopped claims no optimum") {
  for (const std::string& text :
       {edited(seed("solution/cbc.sol"), "Optimal", "Stopped on time"),
        edited(seed("solution/cbc.sol"), "Optimal", "Optimal (within gap tolerance)"),
        edited(seed("solution/highs.sol"), "Optimal", "Time limit reached"),
        edited(seed("solution/scip.sol"), "optimal solution found", "time limit reached"),
        edited(seed("solution/gurobi.json"), "\"Status\": 2", "\"Status\": 9"),
        edited(seed("solution/gurobi.json"), "\"Status\": 2", "\"ObjBound\": 7.5, \"Status\": 2"),
        edited(seed("solution/cplex.sol"), "\"101\"", "\"102\""),
        edited(seed("solution/minizinc.out"), "==========\n", "# Objective value = 8\nheld[0,")}) {
    CAPTURE(text);
    CHECK(small_schedule(text).claimed_status == Status::Feasible);
    CHECK(broken_rules(text).empty());
  }
}

TEST_CASE("each solver's way of giving no solution holds no schedule") {
  const std::string relaxation = " - objective value 1.5\n** 0 held(0,0) 0.5 0\n";
  const std::string no_values = "\n\n# Primal solution values\nNone\n";
  const std::string table = "Columns\nIndex Status Lower Upper Primal Dual Type Name\n";
  for (const auto& [text, status] : std::vector<std::pair<std::string, Status>>{
           {"INF - - 106.2\n", Status::Infeasible},
           {"Infeasible" + relaxation, Status::Infeasible},
           {"Integer infeasible" + relaxation, Status::Unknown},
           {"Stopped on iterations" + relaxation, Status::Unknown},
           {"Stopped on ctrl-c" + relaxation, Status::Unknown},
           {"Unbounded" + relaxation, Status::Unknown},
           {"name,solution\n** held[0,0],2\n", Status::Unknown},
           {"c Problem: m\nc Status:     INTEGER EMPTY\n", Status::Infeasible},
           {"Problem: m\nStatus:     INTEGER UNDEFINED\n", Status::Unknown},
           {R"({"type": "status", "status": "UNSATISFIABLE"})", Status::Infeasible},
           {R"({"type": "warning", "message": "slow"})"
            "\n"
            R"({"type": "solu)",
            Status::Unknown},
           {R"(<CPLEXSolution><header solutionStatusValue="103"/></CPLEXSolution>)",
            Status::Infeasible},
           {R"(<CPLEXSolution><header solutionStatusValue="108"/></CPLEXSolution>)",
            Status::Unknown},
           {"Stopped on time (no integer solution - continuous used)" + relaxation,
            Status::Unknown},
           {"Model status\nInfeasible" + no_values, Status::Infeasible},
           {"Model status\nTime limit reached" + no_values, Status::Unknown},
           {table + "0 0 1 Integer held[0,0]\nRows\nModel status: Infeasible\n",
            Status::Infeasible},
           {"solution status: infeasible\nno solution available\n", Status::Infeasible},
           {"solution status: time limit reached\nno solution available\n", Status::Unknown},
           {R"({"SolutionInfo": {"Status": 3}})", Status::Infeasible},
           {R"({"SolutionInfo": {"Status": 9, "SolCount": 0}})", Status::Unknown},
           {"=====UNSATISFIABLE=====\n", Status::Infeasible},
           {"% time\n=====UNKNOWN=====\n", Status::Unknown}}) {
    CAPTURE(text);
    CHECK(small_schedule(text) == Schedule{.claimed_status = status});
  }
}

TEST_CASE("the whole numbers of a stopped relaxation claim nothing") {
  const Schedule answer = parse_answer(
      "Stopped on iterations - objective value 0\n0 held[0,0] 1 0\n", "f", small_instance());
  CHECK(answer.claimed_status == Status::Unknown);
  CHECK_FALSE(answer.claimed_objective);
}

TEST_CASE("from 10,000 on, an optimum of HiGHS may be one within its gap") {
  CHECK(small_schedule(edited(seed("solution/highs.sol"), "Objective 9", "Objective 10000"))
            .claimed_status == Status::Feasible);
}

TEST_CASE("a solution of Xpress is refused by name, with a way round") {
  for (const char* text :
       {"NAME model\n C held[0,0] 1\nENDATA\n", "\nProblem Statistics\nMatrix model\n",
        "1,\"held[0,0]\",\"C\",\"BS\",1.0\n"})
    CHECK_THROWS_WITH(small_schedule(text), contains("Xpress") && contains("name value"));
}

TEST_CASE("of MiniZinc's solutions, the last counts") {
  CHECK(broken_rules("held[0,0] 1\n----------\n" + seed("solution/minizinc.out")).empty());
}

TEST_CASE("values and objectives within a solver's tolerance are whole") {
  std::string text = edited(seed("solution/paper.sol"), "9.0 9.0", "8.9999996 9.0");
  text = edited(text, "y[0,1,0] 1", "y(0, 1, 0) = 9.999998e-01\ny[0,0,1]\t-2e-9\ny[0,0,0] 2e-7");
  CHECK(small_schedule(text) == small_schedule(seed("solution/paper.sol")));
}

TEST_CASE("a solution with a spreadsheet's separators is not taken for grids") {
  const std::string text = seed("solution/paper.sol");
  CHECK(small_schedule(with_all(text, ' ', ";")) == small_schedule(text));
  CHECK(small_schedule(with_all(text, ' ', "\t\t")) == small_schedule(text));
}

TEST_CASE("an objective is a claim, unless the solver left slack in it") {
  CHECK(broken_rules(edited(seed("solution/paper.sol"), "9.0 9.0", "8.0 8.0")) == "claim");
  const std::string raised = edited(seed("solution/scip.sol"), " 9\n", " 12\n");
  CHECK(broken_rules(raised) == "claim");
  CHECK(broken_rules(raised + "short[28,0] 1\nspare[28,0] 1\n").empty());
}

TEST_CASE("of several chairs, one who is eligible and free serves") {
  const std::string text = seed("solution/paper.sol");
  CHECK(broken_rules(text + "c[0,0] 1\nc[1,2] 1\no[0,1] 1\n").empty());
  // Person 4 may organize track 0, but in block 0 presents for track 1 here.
  InstanceData data = small_instance().data();
  data.talks[TalkId(4)].presenter = PersonId(2);
  data.tracks[TrackId(0)].chairs.push_back(PersonId(4));
  const Instance instance(data);
  CHECK(validate(instance, parse_schedule(text + "c[4,0] 1\no[4,0] 1\n", "f", instance)).valid());
}

TEST_CASE("values that break a rule become a schedule that breaks it") {
  const std::string paper = edited(seed("solution/paper.sol"), "9.0 9.0 0.0 0.25\n", "");
  CHECK(broken_rules(edited(paper, "c[3,2]", "c[1,2]")) == "person-clash chair-eligible");
  CHECK(broken_rules(edited(paper, "y[1,1,1] 1", "y[1,1,1] 0")) == "talk-once session-count");
  CHECK_THAT(broken_rules(paper + "y[2,0,1] 1\n"), contains("session-count"));
  const std::string compact = seed("solution/minizinc.out");
  CHECK(broken_rules(edited(compact, "talk[2,1]", "talk[2,0]")) == "session-size");
  CHECK(broken_rules(edited(compact, "talk[4,0]", "talk[4,1]")) == "talk-once");
}

TEST_CASE("a damaged solution is refused with its place") {
  for (const Damage& damage : std::vector<Damage>{
           {"x[1,0,1] 1", "x[1,0,1] 0.5", "f:3: x[1,0,1]: 0.5 is neither 0 nor 1"},
           {"x[1,0,1] 1", "x[1,0,1] nan", "f:3: x[1,0,1]: \"nan\" is not a number"},
           {"x[1,0,1] 1", "x[1,0,1] 1 junk", "f:3: unexpected \"junk\""},
           {"x[1,0,1] 1", "x[1,0", "f:3: expected a name and a value"},
           {"x[1,0,1]", "x[1,0]", "f:3: x[1,0]: expected x[talk,session,slot]"},
           {"x[1,0,1]", "x[1,0,4294967297]", "f:3: x[1,0,4294967297]: expected x["},
           {"x[1,0,1]", "x[1,0,2147483647]", "past the limit"},
           {"x[1,0,1]", "x[5,0,1]", "looks numbered from 1"},
           {"x[1,0,1]", "x[1,7,1]", "f:3: x[1,7,1]: there is no session 7"},
           {"x[1,0,1]", "x[1,0,0]", "f:3: x[1,0,0]: the slot already holds talk 0"},
           {"x[1,0,1] 1", "x[0,0,0] 0", "f:3: x[0,0,0] is given twice, first on line 2"},
           {"x[1,0,1]", "held[0,0]", "mixes variables"},
           {"9.0", "9.5", "9.5 is not a number of seats"},
           {"9.0", "INF", "f:2: there is more text after INF"}}) {
    const std::string text = edited(seed("solution/paper.sol"), damage.old_part, damage.part);
    CHECK_THROWS_WITH(small_schedule(text), contains(damage.message));
  }
  CHECK_THROWS_WITH(small_schedule(seed("solution/highs.sol").substr(0, 200)), contains("cut off"));
  CHECK_THROWS_WITH(small_schedule("z[0,1] 1\n"), contains("z[0,1] is not a variable"));
  CHECK_THROWS_WITH(small_schedule("Splendid - objective value 3\n"), contains("not a verdict"));
  CHECK_THROWS_WITH(small_schedule(edited(seed("solution/minizinc.out"), "duty", "room")),
                    contains("there is no track 2"));
  CHECK_THROWS_AS(small_schedule(seed("cs/small.cs")), SubmissionError);
}

}  // namespace trackbench::testing
