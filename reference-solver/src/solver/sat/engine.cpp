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

struct SatEngine::Native : CaDiCaL::Terminator {
  bool terminate() override { return write_failure || (stop && stop()); }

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

  std::function<bool()> stop;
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
        for (const Literal literal : clause) native_->solver.add(literal);
        native_->solver.add(0);
      }) {
  native_->solver.set("quiet", 1);
  native_->solver.set("profile", 0);
  native_->solver.set("phase", 0);  // Nearly every variable is false in a schedule.
  // CaDiCaL 3 would otherwise add variables of its own, whose numbers our later clauses reuse.
  native_->solver.set("factor", 0);
  if (!proof.empty()) native_->open_proof(proof);
  native_->solver.connect_terminator(native_.get());
}

SatEngine::~SatEngine() = default;

SatAnswer SatEngine::solve(std::span<const Literal> assumptions, int max_conflicts,
                           const std::function<bool()>& stop) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  native_->stop = stop;
  declare_variables(native_->solver, formula_.variables());
  for (const Literal literal : assumptions) native_->solver.assume(literal);
  native_->solver.limit("conflicts", max_conflicts);
  const int result = native_->solver.solve();
  if (native_->write_failure) std::rethrow_exception(native_->write_failure);
  return result == satisfiable     ? SatAnswer::Satisfiable
         : result == unsatisfiable ? SatAnswer::Unsatisfiable
                                   : SatAnswer::Unknown;
}

bool SatEngine::is_true(Literal variable) const {
  return native_->solver.val(variable) > 0;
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
