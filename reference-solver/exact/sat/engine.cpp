#include "exact/sat/engine.hpp"

#include <cstdio>
#include <exception>
#include <optional>

#include <cadical.hpp>

#include <trackbench/detail/files.hpp>
#include <trackbench/errors.hpp>

namespace trackbench::solver {

struct SatEngine::Native : CaDiCaL::Terminator {
  bool terminate() override { return write_failure || (stop && stop()); }

  /// CaDiCaL writes to a C stream and ignores its errors, so the stream is one of ours.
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
  std::optional<detail::AtomicFile> proof;
  std::exception_ptr write_failure;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream{nullptr, std::fclose};
  CaDiCaL::Solver solver;
};

SatEngine::SatEngine(const std::filesystem::path& proof)
    : native_(std::make_unique<Native>()), formula_([this](std::span<const Literal> clause) {
        for (const Literal literal : clause) native_->solver.add(literal);
        native_->solver.add(0);
      }) {
  native_->solver.set("quiet", 1);
  native_->solver.set("profile", 0);
  native_->solver.set("phase", 0);  // Nearly every variable is false in a schedule.
  if (!proof.empty()) native_->open_proof(proof);
  native_->solver.connect_terminator(native_.get());
}

SatEngine::~SatEngine() = default;

Answer SatEngine::solve(std::span<const Literal> assumptions, int most_conflicts,
                        const std::function<bool()>& stop) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  native_->stop = stop;
  native_->solver.reserve(formula_.variables());
  for (const Literal literal : assumptions) native_->solver.assume(literal);
  native_->solver.limit("conflicts", most_conflicts);
  const int result = native_->solver.solve();
  if (native_->write_failure) std::rethrow_exception(native_->write_failure);
  return result == satisfiable     ? Answer::Yes
         : result == unsatisfiable ? Answer::No
                                   : Answer::Unknown;
}

bool SatEngine::is_true(Literal variable) const {
  return native_->solver.val(variable) > 0;
}

bool SatEngine::is_to_blame(Literal assumption) const {
  return native_->solver.failed(assumption);
}

void SatEngine::finish_proof() {
  std::fflush(native_->stream.get());
  if (native_->write_failure) std::rethrow_exception(native_->write_failure);
  native_->proof->commit();
}

}  // namespace trackbench::solver
