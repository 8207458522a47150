#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <trackbench/instance.hpp>

/// Checks and derived data of a `seats` instance. All ids in the data must refer to existing rows.
namespace trackbench::schema::seats {

/// The digest of the canonical text that docs/reference/formats.md defines. That text never
/// changes.
std::string compute_digest(const Instance& instance);

/// A listed session that contradicts itself or the rest of the instance.
struct SessionFault {
  SessionId session;
  std::string_view key;  ///< Of the field to blame, as the files name it.
  std::string cause;
};
std::optional<SessionFault> find_session_fault(const InstanceData& data);

Table<SeriesId, Series> make_series(const InstanceData& data);

/// A talk's presenters as one list, as they were written. Setting none fails.
std::vector<PersonId> written_presenters(const Talk& talk);
bool set_presenters(Talk& talk, const std::vector<PersonId>& presenters);

}  // namespace trackbench::schema::seats
