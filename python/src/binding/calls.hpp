#pragma once

#include <trackbench/errors.hpp>

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <optional>
#include <thread>
#include <type_traits>

#include "binding/handles.hpp"

/// Running the library without the interpreter lock. Its warnings become Python's afterwards.
namespace trackbench::binding {

using Work = std::function<void(const WarningSink&)>;

/// True the first time, and then ten times a second.
class Pace {
 public:
  bool is_due();

 private:
  std::chrono::steady_clock::time_point next_;
};

/// Work on the caller's thread, which is brief or asks `should_stop`.
class Call {
 public:
  /// `wants_stop` is None, or a function of the user's.
  explicit Call(py::handle wants_stop = Py_None) : wants_stop_(wants_stop) {}

  /// Rethrows what a callback or a signal's handler has raised.
  void run(const Work& work);

  /// These two are for the work. An exception in the callback stops it.
  void call_back(const std::function<void()>& with_lock);
  bool should_stop();

 private:
  py::handle wants_stop_;
  PyThreadState* state_ = nullptr;
  std::thread::id caller_ = std::this_thread::get_id();
  Pace pace_;
  std::atomic<bool> is_stopping_ = false;
  std::exception_ptr failure_;
};

/// For work that cannot be cut short. Ctrl-C leaves it to finish on a thread of its own, so it must
/// own all that it uses, and no Python object.
void run_apart(Work work);

/// The same, with a result.
template <typename Compute>
auto computed_apart(Compute compute) {
  using Result = std::invoke_result_t<Compute, const WarningSink&>;
  const auto result = std::make_shared<std::optional<Result>>();
  run_apart([result, compute = std::move(compute)](const WarningSink& warn) {
    result->emplace(compute(warn));
  });
  return std::move(*result).value();
}

/// Text that may quote a path in any encoding.
py::str message_of(std::string_view bytes);

}  // namespace trackbench::binding
