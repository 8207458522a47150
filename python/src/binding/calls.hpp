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

/// Runs C++ code with Python's global interpreter lock released, so that other Python threads can
/// go on. The library's warnings are collected, and issued as Python warnings afterwards.
namespace trackbench::binding {

using Work = std::function<void(const WarningSink&)>;

/// Limits how often something is done. `is_due` is true on its first call, and then at most ten
/// times a second.
class RateLimit {
 public:
  bool is_due();

 private:
  std::chrono::steady_clock::time_point next_;
};

/// Runs work on the calling thread. The work must be short, or must poll `should_stop`, so that
/// Ctrl-C takes effect.
class Call {
 public:
  /// `wants_stop` is None, or the user's Python function that says whether to stop.
  explicit Call(py::handle wants_stop = Py_None) : wants_stop_(wants_stop) {}

  /// Runs the work. Afterwards it rethrows any exception that a callback or a signal handler
  /// raised.
  void run(const Work& work);

  /// The work calls this to run Python code with the interpreter lock held. If that code raises an
  /// exception, `should_stop` becomes true.
  void call_back(const std::function<void()>& with_lock);
  bool should_stop();

 private:
  py::handle wants_stop_;
  PyThreadState* state_ = nullptr;
  std::thread::id caller_ = std::this_thread::get_id();
  RateLimit rate_limit_;
  std::atomic<bool> is_stopping_ = false;
  std::exception_ptr failure_;
};

/// Runs work that cannot be interrupted on a separate thread, and waits for it. After Ctrl-C the
/// call ends, but the thread runs on until the work is done. The work must therefore own everything
/// that it uses, and hold no Python object.
void run_in_thread(Work work);

/// Like `run_in_thread`, but returns the result of the work.
template <typename Compute>
auto compute_in_thread(Compute compute) {
  using Result = std::invoke_result_t<Compute, const WarningSink&>;
  const auto result = std::make_shared<std::optional<Result>>();
  run_in_thread([result, compute = std::move(compute)](const WarningSink& warn) {
    result->emplace(compute(warn));
  });
  return std::move(*result).value();
}

/// Like `compute_in_thread`, but stays on this thread if the work calls back into Python through a
/// generator, since such work must not outlive its call. Ctrl-C then reaches it in the generator.
template <typename Compute>
auto compute_with(const Generator& generator, Compute compute) {
  if (!generator) return compute_in_thread(std::move(compute));
  std::optional<std::invoke_result_t<Compute, const WarningSink&>> result;
  Call().run([&](const WarningSink& warn) { result.emplace(compute(warn)); });
  return std::move(result).value();
}

/// Converts a message to a Python string. It may quote a path that is not UTF-8, so invalid bytes
/// are escaped.
py::str message_of(std::string_view bytes);

}  // namespace trackbench::binding
