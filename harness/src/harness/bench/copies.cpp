#include "harness/bench/copies.hpp"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/sha256.hpp"
#include "suites/content.hpp"

namespace trackbench::harness {

std::string placement_of(const Instance& instance, const Schedule& schedule) {
  constexpr int few_talks = 50;
  std::set<std::string> places;
  for (const Session& session : schedule.sessions) {
    const std::string room =
        instance.talks().size() < few_talks ? instance.rooms()[session.room].id : "";
    for (const std::optional<TalkId>& talk : session.talks) {
      if (talk)
        places.insert(fmt::format("{}\t{}\t{}\n", instance.talks()[*talk].id,
                                  instance.blocks()[session.block].id, room));
    }
  }
  return sha256_digest(fmt::format("{}", fmt::join(places, "")));
}

std::string best_placement(const Generated& known) {
  const std::optional<Schedule>& best = known.certificate.schedule;
  return best ? placement_of(known.instance, *best) : "";
}

std::string bundled_placement(const Instance& instance) {
  const std::string& digest = instance.digest();
  for (const Resource& file : suites::suite_catalogue()) {
    // A text search for the digest is much faster than opening every suite.
    if (!file.name.ends_with("/suite.json") || file.content.find(digest) == std::string_view::npos)
      continue;
    const Suite suite = Suite::open(std::string(file.name.substr(0, file.name.find('/'))));
    for (const SuiteEntry& entry : suite.entries()) {
      if (entry.digest != digest) continue;
      if (!impl_of(suite).collection) return best_placement(suite.with_evidence(entry));
      Generated known = suites::with_plain_bound(instance);
      impl_of(suite).add_stored_evidence(entry, known);
      return best_placement(known);
    }
  }
  return "";
}

void mark_copy(Verdict& verdict, const Instance& instance, const std::string& record_placement) {
  if (record_placement.empty() || !verdict.run.objective ||
      placement_of(instance, *verdict.files.schedule) != record_placement)
    return;
  verdict.run.copies_record = true;
  verdict.run.reason += "; it places every talk as the suite's own record does, and may be a copy";
}

}  // namespace trackbench::harness
