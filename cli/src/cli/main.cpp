#include <csignal>
#include <new>

#include <trackbench/errors.hpp>
#include <trackbench/files.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace trackbench::cli {
namespace {

Exit failed(Exit code, const std::string& message) {
  note("trackbench: " + message);
  return code;
}

Exit run_program(int argc, const char* const* argv) {
  try {
    guard_inputs();
    Command program = declare_program();
    return dispatch(program, argc, argv);
  } catch (const SubmissionError& error) {
    return failed(Exit::BadSubmission, error.what());
  } catch (const InputError& error) {
    return failed(Exit::BadInput, error.what());
  } catch (const std::bad_alloc&) {
    return failed(Exit::OurFailure, "out of memory");
  } catch (const std::exception& error) {
    return failed(Exit::OurFailure, error.what());
  }
}

}  // namespace
}  // namespace trackbench::cli

int main(int argc, char** argv) {
  // Without these signals, a closed pipe or a file size limit makes the write fail instead of
  // killing the program, which can then report the error and clean up.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(trackbench::cli::run_program(argc, argv));
}
