#include <trackbench/certificate.hpp>

#include "base/files.hpp"
#include "base/limits.hpp"
#include "formats/id_lookup.hpp"
#include "formats/json_tables.hpp"
#include "formats/preferences/formats.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/schedule_json.hpp"
#include "formats/seats/formats.hpp"

namespace trackbench::formats {
namespace {

std::vector<Absence> absences_from_json(const Field& list, const Instance& instance) {
  std::vector<Absence> absences;
  for (const Field& item : list.items()) {
    item.allow_only({"person", "block"});
    absences.push_back({id_from_json<PersonId>(item.at("person"), instance),
                        id_from_json<BlockId>(item.at("block"), instance)});
  }
  return absences;
}

Conflict conflict_from_json(const Field& field, const Instance& instance) {
  field.allow_only({"tracks", "talks", "absences", "closures"});
  Conflict conflict;
  conflict.tracks = ids_from_json<TrackId>(field.at("tracks"), instance);
  conflict.talks = ids_from_json<TalkId>(field.at("talks"), instance);
  conflict.absences = absences_from_json(field.at("absences"), instance);
  if (const auto closures = field.find("closures")) {
    for (const Field& item : closures->items()) {
      item.allow_only({"room", "block"});
      conflict.closures.push_back({id_from_json<RoomId>(item.at("room"), instance),
                                   id_from_json<BlockId>(item.at("block"), instance)});
    }
  }
  return conflict;
}

Relaxation relaxation_from_json(const Field& field, const Instance& instance) {
  field.allow_only({"lifted", "schedule", "conflicts"});
  Relaxation relaxation;
  relaxation.lifted = absences_from_json(field.at("lifted"), instance);
  relaxation.schedule = schedule_from_json(field.at("schedule"), instance);
  for (const Field& conflict : field.at("conflicts").items(100'000)) {
    relaxation.conflicts.push_back(conflict_from_json(conflict, instance));
  }
  return relaxation;
}

Certificate certificate_from_json(const Field& root, const Instance& instance) {
  root.at("format");
  root.check_format("trackbench-certificate", 2);
  root.allow_only({"$schema", "format", "version", "instance_digest", "status", "evidence",
                   "lower_bound", "prices", "schedule", "conflict", "relaxation", "price_bound",
                   "dual_prices"});
  Certificate certificate;
  certificate.instance_digest = root.at("instance_digest").text();
  if (certificate.instance_digest != instance.digest()) return certificate;
  certificate.status = status_from_json(root.at("status"));
  certificate.evidence = evidence_from_json(root.at("evidence"));
  if (certificate.status != Status::Infeasible) {
    certificate.lower_bound = root.at("lower_bound").integer(0, INT64_MAX);
  }
  if (const auto prices = root.find("prices")) {
    for (const Field& cell : prices->items()) {
      cell.allow_only({"room", "block", "price"});
      certificate.prices.push_back({id_from_json<RoomId>(cell.at("room"), instance),
                                    id_from_json<BlockId>(cell.at("block"), instance),
                                    cell.at("price").integer(0, 100 * limits::seats)});
    }
  }
  if (const auto field = root.find("schedule")) {
    certificate.schedule = schedule_from_json(*field, instance);
  }
  if (const auto field = root.find("conflict")) {
    certificate.conflict = conflict_from_json(*field, instance);
  }
  if (const auto field = root.find("relaxation")) {
    certificate.relaxation = relaxation_from_json(*field, instance);
  }
  if (const auto field = root.find("price_bound")) {
    certificate.price_bound = preferences::price_bound_from_json(*field, instance);
  }
  if (const auto field = root.find("dual_prices"))
    certificate.dual_prices = seats::dual_prices_from_json(*field, instance);
  return certificate;
}

Json absences_to_json(const std::vector<Absence>& absences, const Instance& instance) {
  Json list = Json::array();
  for (const Absence& absence : absences) {
    list.push_back({{"person", id_text(instance, absence.person)},
                    {"block", id_text(instance, absence.block)}});
  }
  return list;
}

Json conflict_to_json(const Conflict& conflict, const Instance& instance) {
  Json object = {{"tracks", id_list(instance, conflict.tracks)},
                 {"talks", id_list(instance, conflict.talks)},
                 {"absences", absences_to_json(conflict.absences, instance)}};
  for (const auto& [room, block] : conflict.closures) {
    object["closures"].push_back(
        {{"room", id_text(instance, room)}, {"block", id_text(instance, block)}});
  }
  return object;
}

Json certificate_to_json(const Certificate& certificate, const Instance& instance) {
  Json root = {{"format", "trackbench-certificate"},
               {"version", 2},
               {"instance_digest", certificate.instance_digest},
               {"status", to_string(certificate.status)},
               {"evidence", to_string(certificate.evidence)}};
  if (certificate.status != Status::Infeasible) root["lower_bound"] = certificate.lower_bound;
  for (const CellPrice& cell : certificate.prices) {
    root["prices"].push_back({{"room", id_text(instance, cell.room)},
                              {"block", id_text(instance, cell.block)},
                              {"price", cell.price}});
  }
  if (certificate.schedule) {
    root["schedule"] = schedule_to_json(*certificate.schedule, instance);
  }
  if (certificate.conflict) root["conflict"] = conflict_to_json(*certificate.conflict, instance);
  if (const auto& relaxation = certificate.relaxation) {
    Json conflicts = Json::array();
    for (const Conflict& conflict : relaxation->conflicts) {
      conflicts.push_back(conflict_to_json(conflict, instance));
    }
    root["relaxation"] = {{"lifted", absences_to_json(relaxation->lifted, instance)},
                          {"schedule", schedule_to_json(relaxation->schedule, instance)},
                          {"conflicts", conflicts}};
  }
  if (certificate.price_bound) {
    root["price_bound"] = preferences::price_bound_to_json(*certificate.price_bound, instance);
  }
  if (!certificate.dual_prices.empty())
    root["dual_prices"] = seats::dual_prices_to_json(certificate.dual_prices, instance);
  return root;
}

}  // namespace

Evidence evidence_from_json(const Field& field) {
  return static_cast<Evidence>(
      field.position_in({evidence_ids.begin(), evidence_ids.end()}, "evidence"));
}

}  // namespace trackbench::formats

namespace trackbench {

Certificate parse_certificate(std::string bytes, const std::string& source,
                              const Instance& instance) {
  try {
    const auto document = Document::from_json(std::move(bytes), source);
    return formats::certificate_from_json(document.root(), instance);
  } catch (const InputError& error) {
    throw SubmissionError(error.what());
  }
}

Certificate read_certificate(const std::filesystem::path& file, const Instance& instance) {
  return parse_certificate(formats::read_submission(file), source_name(file), instance);
}

std::string format_certificate(const Certificate& certificate, const Instance& instance) {
  return json_file(formats::certificate_to_json(certificate, instance));
}

void write_certificate(const std::filesystem::path& file, const Certificate& certificate,
                       const Instance& instance) {
  write_file(file, format_certificate(certificate, instance));
}

}  // namespace trackbench
