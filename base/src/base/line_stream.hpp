#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace trackbench::inline base {

/// Gives each line of a file, a pipe or standard input as soon as it has arrived.
class LineStream {
 public:
  struct Line {
    std::string text;  ///< Without its line feed. Empty if it is too long.
    int number = 0;
    bool is_too_long = false;  ///< Past the limit on a file's size.
  };

  /// Both throw InputError.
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
