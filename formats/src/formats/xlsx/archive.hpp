#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace trackbench::formats {

/// Reads a zip archive in memory. Each part (a file in the archive) is unpacked piece by piece, and
/// never to disk. All members throw InputError.
class ZipArchive {
 public:
  /// Refuses an archive whose parts have stated sizes that add up to more than
  /// `limits::unpacked_bytes`.
  ZipArchive(std::string bytes, std::string source);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;

  const std::string& source() const { return source_; }
  std::vector<std::string> parts() const;
  /// Letter case does not matter in a part's name.
  bool has(const std::string& part) const;
  /// Passes the part's content to `on_piece`. Throws as soon as the content exceeds its stated
  /// size.
  void unpack(const std::string& part, const std::function<void(std::string_view)>& on_piece);

 private:
  [[noreturn]] void fail_past_limit() const;

  std::string bytes_;
  std::string source_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::uint64_t unpacked_ = 0;
};

}  // namespace trackbench::formats
