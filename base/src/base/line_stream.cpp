#include "base/line_stream.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/files.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {

LineStream::LineStream(const std::filesystem::path& file)
    : source_(source_name(file)),
      descriptor_(file == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(file.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail();
  note_read(file);
}

LineStream::~LineStream() {
  close(descriptor_);
}

std::optional<LineStream::Line> LineStream::next() {
  if (used_ == chunk_.size() && !refill()) return std::nullopt;
  Line line{.number = ++lines_};
  do {
    const std::size_t end = std::min(chunk_.find('\n', used_), chunk_.size());
    line.is_too_long = line.is_too_long || line.text.size() + end - used_ > limits::file_bytes;
    if (line.is_too_long) {
      line.text.clear();
    } else {
      line.text.append(chunk_, used_, end - used_);
    }
    used_ = end + 1;
  } while (used_ > chunk_.size() && refill());
  return line;
}

bool LineStream::refill() {
  chunk_.resize(std::size_t{1} << 16);
  ssize_t count = 0;
  while ((count = read(descriptor_, chunk_.data(), chunk_.size())) < 0) {
    if (errno != EINTR) fail();
  }
  chunk_.resize(count);
  used_ = 0;
  return count > 0;
}

void LineStream::fail() const {
  fail_at(source_, 0, "cannot read: " + std::generic_category().message(errno));
}

}  // namespace trackbench::inline base
