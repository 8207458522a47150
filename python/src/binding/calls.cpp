#include "binding/calls.hpp"

#include <unistd.h>

#include <future>
#include <mutex>
#include <vector>

namespace trackbench::binding {

namespace {

constexpr std::chrono::milliseconds poll_interval(100);

/// Python handles signals only on the main thread.
bool is_main_thread() {
  return gettid() == getpid();
}

/// If a daemon thread asks for the interpreter lock while Python exits, Python up to 3.13 ends the
/// thread by unwinding its stack. That would abort the process in the first C++ destructor. So
/// block the thread instead, as later versions of Python do.
[[noreturn]] void wait_for_exit() {
  while (true) pause();
}

void take_lock(PyThreadState* state) noexcept {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    wait_for_exit();
  }
}

void raise_pending_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

struct Outcome {
  std::vector<std::string> warnings;
  std::exception_ptr failure;

  void report() const {
    for (const std::string& warning : warnings)
      py::module_::import("trackbench._errors").attr("warn")(message_of(warning));
    if (failure) std::rethrow_exception(failure);
  }
};

Outcome outcome_of(const Work& work) {
  Outcome outcome;
  std::mutex mutex;
  try {
    work([&](const std::string& warning) {
      const std::scoped_lock lock(mutex);
      outcome.warnings.push_back(warning);
    });
  } catch (...) {
    outcome.failure = std::current_exception();
  }
  return outcome;
}

}  // namespace

bool RateLimit::is_due() {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_) return false;
  next_ = now + poll_interval;
  return true;
}

void Call::run(const Work& work) {
  state_ = PyEval_SaveThread();
  const Outcome outcome = outcome_of(work);
  take_lock(state_);
  if (failure_) std::rethrow_exception(failure_);
  outcome.report();
}

void Call::call_back(const std::function<void()>& with_lock) {
  if (failure_) return;
  take_lock(state_);
  try {
    with_lock();
  } catch (const std::exception&) {
    failure_ = std::current_exception();
    is_stopping_ = true;
  } catch (...) {
    wait_for_exit();
  }
  state_ = PyEval_SaveThread();
}

bool Call::should_stop() {
  if (!is_stopping_ && std::this_thread::get_id() == caller_ && rate_limit_.is_due() &&
      (is_main_thread() || !wants_stop_.is_none())) {
    call_back([&] {
      raise_pending_signals();
      if (!wants_stop_.is_none() && py::bool_(wants_stop_())) is_stopping_ = true;
    });
  }
  return is_stopping_;
}

void run_in_thread(Work work) {
  if (!is_main_thread()) return Call().run(work);
  // The threads that were still working when the user pressed Ctrl-C. On a normal exit they are
  // joined before the static objects that they use are destroyed.
  thread_local std::vector<std::jthread> abandoned;
  std::packaged_task<Outcome()> task([work = std::move(work)] { return outcome_of(work); });
  std::future<Outcome> outcome = task.get_future();
  std::jthread worker(std::move(task));
  Call wait;
  try {
    wait.run([&](const WarningSink&) {
      while (outcome.wait_for(poll_interval) != std::future_status::ready && !wait.should_stop()) {
      }
    });
  } catch (const py::error_already_set&) {
    abandoned.push_back(std::move(worker));
    throw;
  }
  outcome.get().report();
}

py::str message_of(std::string_view bytes) {
  return py::bytes(bytes.data(), bytes.size()).attr("decode")("utf-8", "backslashreplace");
}

}  // namespace trackbench::binding
