#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace trackbench::inline base {

/// Reads lines from a file, a pipe or standard input, and returns each as soon as it arrives.
class LineStream {
 public:
  struct Line {
    std::string text;  ///< Without the line feed. Empty if the line is too long.
    int number = 0;
    bool is_too_long = false;  ///< Whether the line is longer than `limits::file_bytes`.
  };

  /// The constructor and `next` throw InputError if the file cannot be read.
  explicit LineStream(const std::filesystem::path& file);
  std::optional<Line> next();

  LineStream(const LineStream&) = delete;
  LineStream& operator=(const LineStream&) = delete;
  ~LineStream();

 private:
  bool refill();
  [[noreturn]] void fail() const;

  std::string source_;
  int descriptor_;
  std::string chunk_;
  std::size_t used_ = 0;
  int lines_ = 0;
};

}  // namespace trackbench::inline base
