#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>

/// Results go to standard output; progress and warnings go to standard error.
namespace trackbench::cli {

/// Throws OutputError for a closed pipe or a full disk.
void print(std::string_view text);

/// Writes a line to standard error.
void note(const std::string& line);
/// Like `note`, but puts "warning: " first. It serves as a WarningSink.
void warn(const std::string& remark);

/// Whether standard output is a terminal and NO_COLOR is not set.
bool use_colour();
/// The text in green, or in red, if `use_colour` allows it.
std::string good(const std::string& text);
std::string bad(const std::string& text);

/// A line that rewrites itself on standard error if that is a terminal, and is silent otherwise.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Whether `show` would print now. It prints only on a terminal, and at most ten times a second.
  bool due() const;
  void show(const std::string& line);

 private:
  std::chrono::steady_clock::time_point shown_ = std::chrono::steady_clock::now();
};

/// After this call, SIGINT and SIGTERM only make `stop_requested` true, so that a command can save
/// its work.
void catch_stop_signals();
bool stop_requested();

/// The path of this program, for the runs that it starts.
std::filesystem::path this_program();

}  // namespace trackbench::cli
