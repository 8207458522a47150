#include "harness/bench/copies.hpp"

#include <set>

#include <fmt/format.h>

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
  std::string text;
  for (const std::string& place : places) text += place;
  return sha256_digest(text);
}

std::string best_placement(const Generated& known) {
  const std::optional<Schedule>& best = known.certificate.schedule;
  return best ? placement_of(known.instance, *best) : "";
}

BundledRecords::BundledRecords() {
  for (const auto& names : {bundled_suite_names(), external_suite_names()}) {
    for (const std::string& name : names) {
      const Suite suite = Suite::open(name);
      for (const SuiteEntry& entry : suite.entries())
        by_digest_.try_emplace(entry.digest, suite, entry.name);
    }
  }
}

std::string BundledRecords::best_placement_of(const Instance& instance) const {
  const auto found = by_digest_.find(instance.digest());
  if (found == by_digest_.end()) return "";
  const auto& [suite, name] = found->second;
  if (!suite.content().collection) return best_placement(suite.with_evidence(*suite.find(name)));
  Generated known = suites::with_plain_bound(instance);
  suites::add_stored_evidence(suite.content(), *suite.find(name), known);
  return best_placement(known);
}

void mark_copy(Verdict& verdict, const Instance& instance, const std::string& record_placement) {
  if (record_placement.empty() || !verdict.run.objective ||
      placement_of(instance, *verdict.files.schedule) != record_placement)
    return;
  verdict.run.copies_record = true;
  verdict.run.reason += "; it places every talk as the suite's own record does, and may be a copy";
}

}  // namespace trackbench::harness
