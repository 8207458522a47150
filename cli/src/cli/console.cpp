#include "cli/console.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <trackbench/files.hpp>

namespace trackbench::cli {
namespace {

std::atomic<bool> stop_signal_received = false;
std::atomic<bool> progress_on_screen = false;

void write_to_standard_error(const std::string& text) {
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void erase_progress() {
  if (progress_on_screen.exchange(false)) write_to_standard_error("\r\033[K");
}

bool is_capable_terminal(int descriptor) {
  const char* const terminal = std::getenv("TERM");
  return isatty(descriptor) == 1 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::string coloured(const std::string& code, const std::string& text) {
  return use_colour() ? "\033[" + code + "m" + text + "\033[0m" : text;
}

}  // namespace

void print(std::string_view text) {
  erase_progress();
  write_file("-", text);
}

void note(const std::string& line) {
  erase_progress();
  write_to_standard_error(line + "\n");
}

void warn(const std::string& remark) {
  note("warning: " + remark);
}

bool use_colour() {
  const char* const no_colour = std::getenv("NO_COLOR");
  return is_capable_terminal(STDOUT_FILENO) && (no_colour == nullptr || *no_colour == '\0');
}

std::string good(const std::string& text) {
  return coloured("1;32", text);
}

std::string bad(const std::string& text) {
  return coloured("1;31", text);
}

ProgressLine::~ProgressLine() {
  erase_progress();
}

bool ProgressLine::due() const {
  static const bool on_terminal = is_capable_terminal(STDERR_FILENO);
  return on_terminal && std::chrono::steady_clock::now() - shown_ > std::chrono::milliseconds(100);
}

void ProgressLine::show(const std::string& line) {
  if (!due()) return;
  shown_ = std::chrono::steady_clock::now();
  // Switch the terminal's line wrapping off meanwhile, since a wrapped line could not be rewritten.
  write_to_standard_error("\r\033[?7l" + line + "\033[K\033[?7h");
  progress_on_screen = true;
}

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { stop_signal_received = true; };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool stop_requested() {
  return stop_signal_received;
}

std::filesystem::path this_program() {
  return std::filesystem::read_symlink("/proc/self/exe");
}

}  // namespace trackbench::cli
