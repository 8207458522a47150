#include "solver/sat/engine.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <map>
#include <mutex>
#include <optional>

#include <cadical.hpp>

#include <trackbench/errors.hpp>

#include "base/files.hpp"

namespace trackbench::solver {

namespace {

/// CaDiCaL reads options from CADICAL* environment variables when it is constructed, and they would
/// change the result of a seeded run. An object of this class unsets those variables until it is
/// destroyed.
class HiddenCadicalVariables {
 public:
  HiddenCadicalVariables() {
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
      const std::string_view setting = *entry;
      const std::size_t sign = setting.find('=');
      if (!setting.starts_with("CADICAL") || sign == std::string_view::npos) continue;
      hidden_.emplace(setting.substr(0, sign), setting.substr(sign + 1));
    }
    for (const auto& [name, value] : hidden_) unsetenv(name.c_str());
  }
  HiddenCadicalVariables(const HiddenCadicalVariables&) = delete;
  HiddenCadicalVariables& operator=(const HiddenCadicalVariables&) = delete;
  ~HiddenCadicalVariables() {
    for (const auto& [name, value] : hidden_) setenv(name.c_str(), value.c_str(), 1);
  }

 private:
  static inline std::mutex mutex_;
  const std::scoped_lock<std::mutex> lock_{mutex_};
  std::map<std::string, std::string> hidden_;
};

CaDiCaL::Solver default_solver() {
  const HiddenCadicalVariables hidden;
  return {};
}

/// CaDiCaL 3 renamed `reserve`.
template <typename Solver>
void declare_variables(Solver& solver, int count) {
  if constexpr (requires { solver.resize(count); }) {
    solver.resize(count);
  } else {
    solver.reserve(count);
  }
}

}  // namespace

struct SatEngine::Native : CaDiCaL::Terminator, CaDiCaL::Learner {
  /// CaDiCaL offers the clause that it learns from each conflict, which is how they are counted.
  bool learning(int /*size*/) override {
    ++conflicts;
    return false;
  }
  void learn(int /*literal*/) override {}
  bool terminate() override {
    // CaDiCaL asks after every few decisions, which is more often than the clock should be read.
    if (!has_stopped && ++questions % 16 == 0) has_stopped = write_failure || (stop && stop());
    return has_stopped;
  }

  /// CaDiCaL writes its proof to a C stream and ignores write errors. So it gets a custom stream
  /// that remembers the first error.
  void open_proof(const std::filesystem::path& file) {
    proof.emplace(file);
    const auto write = [](void* cookie, const char* bytes, std::size_t size) {
      auto* const native = static_cast<Native*>(cookie);
      try {
        if (!native->write_failure) native->proof->write({bytes, size});
      } catch (...) {
        native->write_failure = std::current_exception();
      }
      return static_cast<ssize_t>(size);
    };
    stream.reset(fopencookie(this, "w", {nullptr, write, nullptr, nullptr}));
    if (!stream) throw OutputError(file.string() + ": cannot open a stream for the proof");
    solver.set("binary", 0);
    solver.trace_proof(stream.get(), "proof");
  }

  Stop stop;
  unsigned questions = 0;
  bool has_stopped = false;
  std::int64_t conflicts = 0;
  std::optional<AtomicFile> proof;
  std::exception_ptr write_failure;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream{nullptr, std::fclose};
  CaDiCaL::Solver solver = default_solver();
};

SatEngine::SatEngine(Stop stop, const std::filesystem::path& proof)
    : native_(std::make_unique<Native>()),
      budget_(WorkBudget::until(std::move(stop))),
      formula_([this](std::span<const Literal> clause) {
        if (!budget_.affords(100 * std::ssize(clause))) throw Stopped();
        if (--clauses_left_ < 0) throw FormulaTooLarge();
        for (const Literal literal : clause) native_->solver.add(literal);
        native_->solver.add(0);
      }) {
  native_->solver.set("quiet", 1);
  native_->solver.set("profile", 0);
  native_->solver.set("lucky",
                      0);  // Its guesses never succeed here, and are repeated in each call.
  native_->solver.set("phase", 0);  // Nearly every variable is false in a schedule.
  // CaDiCaL 3 would otherwise add variables of its own, whose numbers our later clauses reuse.
  native_->solver.set("factor", 0);
  if (!proof.empty()) native_->open_proof(proof);
  native_->solver.connect_terminator(native_.get());
  native_->solver.connect_learner(native_.get());
}

SatEngine::~SatEngine() = default;

SatAnswer SatEngine::solve(std::span<const Literal> assumptions, int max_conflicts,
                           const Stop& stop, std::int64_t max_decisions) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  native_->stop = stop;
  native_->has_stopped = false;
  declare_variables(native_->solver, formula_.variables());
  for (const Literal literal : assumptions) native_->solver.assume(literal);
  native_->solver.limit("conflicts", max_conflicts);
  if (max_decisions >= 0) native_->solver.limit("decisions", static_cast<int>(max_decisions));
  const int result = native_->solver.solve();
  if (native_->write_failure) std::rethrow_exception(native_->write_failure);
  return result == satisfiable     ? SatAnswer::Satisfiable
         : result == unsatisfiable ? SatAnswer::Unsatisfiable
                                   : SatAnswer::Unknown;
}

std::int64_t SatEngine::conflicts() const {
  return native_->conflicts;
}

void SatEngine::set_seed(std::uint64_t seed) {
  native_->solver.set("seed", static_cast<int>(seed % 2'000'000'000));
}

void SatEngine::restart_seldom() {
  native_->solver.set("stabilizeonly", 1);
}

void SatEngine::freeze(Literal literal) {
  native_->solver.freeze(literal);
}

void SatEngine::prefer(Literal literal) {
  if (std::abs(literal) != Formula::yes) native_->solver.phase(literal);
}

bool SatEngine::is_true(Literal literal) const {
  if (literal == Formula::yes || literal == Formula::no) return literal == Formula::yes;
  return (native_->solver.val(std::abs(literal)) > 0) == (literal > 0);
}

bool SatEngine::is_in_core(Literal assumption) const {
  return native_->solver.failed(assumption);
}

void SatEngine::finish_proof() {
  std::fflush(native_->stream.get());
  if (native_->write_failure) std::rethrow_exception(native_->write_failure);
  native_->proof->commit();
}

}  // namespace trackbench::solver
