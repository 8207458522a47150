#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <trackbench/instance.hpp>

/// Checks and derived data of a `seats` instance. All ids in the data must refer to existing rows.
namespace trackbench::schema::seats {

/// The hash of the canonical text that docs/reference/formats.md defines. Stored digests depend on
/// that text, so it must never change.
std::string compute_digest(const Instance& instance);

/// A listed session that contradicts itself or the rest of the instance.
struct SessionFault {
  SessionId session;
  std::string_view key;  ///< The field at fault, as files name it, such as "talks".
  std::string cause;
};
std::optional<SessionFault> find_session_fault(const InstanceData& data);

Table<SeriesId, Series> make_series(const InstanceData& data);

/// A talk's presenter and co-presenters as one list, in the order in which they were given.
std::vector<PersonId> written_presenters(const Talk& talk);
/// The inverse of `written_presenters`. Returns false if the list is empty.
bool set_presenters(Talk& talk, const std::vector<PersonId>& presenters);

}  // namespace trackbench::schema::seats
