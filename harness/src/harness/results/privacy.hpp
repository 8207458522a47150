#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/run_record.hpp>

/// Keeping licence keys, host names and paths out of results, which are made to be published.
namespace trackbench::harness {

/// Starts what a record has in place of a private value.
constexpr std::string_view unpublished = "(not published) ";

using Environment = std::map<std::string, std::string>;

/// Takes private text out of a log or a reason.
class Redactor {
 public:
  /// For the values of these variables, but for those to `publish`, and for this host's name.
  Redactor(const Environment& environment, const std::vector<std::string>& publish,
           std::string host);

  /// Also the values that a solver inherits from this process.
  void add_inherited();

  /// A value becomes ${NAME}, the host HOST, and a home folder ~.
  std::string command_word(std::string_view word) const;
  /// The same, and an absolute path is cut to its last part, as in ".../solver.py".
  std::string operator()(std::string_view text) const;

 private:
  void add(const std::string& name, const std::string& value);

  std::vector<std::pair<std::string, std::string>> labels_by_value_;  ///< The longest first.
  std::string host_;
};

std::string host_name();

/// The set-up as a record keeps it. A value that is not published leaves 32 bits of its digest:
/// enough to notice a change. A long key cannot be recovered from them, but a short one can.
SolverSetup published_setup(SolverSetup setup, const std::vector<std::string>& publish,
                            const std::string& host = host_name());

/// A record of release 1 as this release would have written it.
RunRecord without_private_text(RunRecord run);
/// For the logs of that record.
Redactor redactor_for(const RunRecord& run);

}  // namespace trackbench::harness
