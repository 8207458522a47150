#pragma once

#include <filesystem>
#include <string>

#include <trackbench/certificate_data.hpp>

/// Reading and writing certificates.
namespace trackbench {

/// Both throw SubmissionError if the certificate cannot be read. If the certificate is for another
/// instance, only `instance_digest` is filled in.
Certificate read_certificate(const std::filesystem::path& file, const Instance& instance);
Certificate parse_certificate(std::string bytes, const std::string& source,
                              const Instance& instance);

std::string format_certificate(const Certificate& certificate, const Instance& instance);
void write_certificate(const std::filesystem::path& file, const Certificate& certificate,
                       const Instance& instance);

}  // namespace trackbench
