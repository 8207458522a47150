#include "formats/xlsx/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::formats {
namespace {

std::uint64_t stated_size(zip* archive, zip_int64_t part) {
  zip_stat_t facts{};
  return zip_stat_index(archive, part, 0, &facts) == 0 ? facts.size : 0;
}

}  // namespace

ZipArchive::ZipArchive(std::string bytes, std::string source)
    : bytes_(std::move(bytes)), source_(std::move(source)), archive_(nullptr, zip_discard) {
  zip_source_t* buffer = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (buffer == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(buffer);
    fail_at(source_, 0, "the workbook is cut off or damaged: it is not a whole zip archive");
  }
  std::uint64_t left = limits::unpacked_bytes;
  for (zip_int64_t part = zip_get_num_entries(archive_.get(), 0) - 1; part >= 0; --part) {
    const std::uint64_t size = stated_size(archive_.get(), part);
    if (size > left) fail_past_limit();
    left -= size;
  }
}

std::vector<std::string> ZipArchive::parts() const {
  std::vector<std::string> names;
  for (zip_int64_t part = 0; part < zip_get_num_entries(archive_.get(), 0); ++part)
    names.emplace_back(zip_get_name(archive_.get(), part, 0));
  return names;
}

bool ZipArchive::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void ZipArchive::unpack(const std::string& part,
                        const std::function<void(std::string_view)>& on_piece) {
  const auto fail = [&](std::string_view cause) {
    fail_at(source_, 0,
            fmt::format("the workbook is damaged: its part {} {}", in_quotes(part), cause));
  };
  const zip_int64_t index = zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
  if (index < 0) fail("is missing");
  const std::uint64_t stated = stated_size(archive_.get(), index);
  // A part counts towards the limit each time that it is unpacked, since several sheets may refer
  // to the same part.
  unpacked_ += stated;
  if (unpacked_ > limits::unpacked_bytes) fail_past_limit();
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen_index(archive_.get(), index, 0), zip_fclose);
  if (!file) fail(fmt::format("cannot be opened ({})", zip_strerror(archive_.get())));
  std::string piece(std::size_t{1} << 16, '\0');
  for (std::uint64_t total = 0;;) {
    const zip_int64_t size = zip_fread(file.get(), piece.data(), piece.size());
    if (size < 0) fail(fmt::format("cannot be unpacked ({})", zip_file_strerror(file.get())));
    if (size == 0) return;
    total += size;
    if (total > stated) fail(fmt::format("unpacks past the {} bytes that it states", stated));
    on_piece(std::string_view(piece).substr(0, size));
  }
}

void ZipArchive::fail_past_limit() const {
  fail_at(
      source_, 0,
      fmt::format("the workbook unpacks past the limit of {} MiB", limits::unpacked_bytes >> 20));
}

}  // namespace trackbench::formats
