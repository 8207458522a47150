#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/run_record.hpp>

/// Keeps licence keys, host names and paths out of results folders, which are meant to be
/// published.
namespace trackbench::harness {

/// In a run record, this prefix and a short digest replace a private value.
constexpr std::string_view unpublished = "(not published) ";

using Environment = std::map<std::string, std::string>;

/// Removes private text from a log, or from the reason for an outcome.
class Redactor {
 public:
  /// The redactor hides the host's name, and the values of all variables in `environment` except
  /// those in `publish`.
  Redactor(const Environment& environment, const std::vector<std::string>& publish,
           std::string host);

  /// Also hides the values of the variables that a solver inherits from this process.
  void add_inherited();

  /// Replaces a variable's value by ${NAME}, the host's name by HOST, and a home folder by ~.
  std::string command_word(std::string_view word) const;
  /// Like `command_word`, and also shortens absolute paths to their last part, as in
  /// ".../solver.py".
  std::string operator()(std::string_view text) const;

 private:
  void add(const std::string& name, const std::string& value);

  /// Sorted by the length of the value, longest first.
  std::vector<std::pair<std::string, std::string>> labels_by_value_;
  std::string host_;
};

std::string host_name();

/// Returns the set-up as a run record stores it. A private value is replaced by 32 bits of its
/// digest, which is enough to notice a change. A long key cannot be recovered from those bits, but
/// a short one can.
SolverSetup published_setup(SolverSetup setup, const std::vector<std::string>& publish,
                            const std::string& host = host_name());

/// Removes the private text that releases 1.0 and 1.1 stored in run records.
RunRecord without_private_text(RunRecord run);
/// Returns a redactor for the logs of a run that release 1.0 or 1.1 recorded.
Redactor redactor_for(const RunRecord& run);

}  // namespace trackbench::harness
