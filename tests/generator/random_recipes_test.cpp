#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "making.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// Writes a recipe in which each key may be absent, ordinary or at the end of its range.
class RecipeWriter {
 public:
  RecipeWriter(const std::string& family, int seed) : draws_(seed) {
    const int talks = draws_.percent(10) ? draws_.between(1, 12) : draws_.between(13, 120);
    const bool is_second = family.ends_with(" 2");
    text_ = fmt::format("family = '{}'\nfamily_version = {}\nseed = {}\n",
                        family.substr(0, family.find(' ')), is_second ? 2 : 1, seed);
    if (family != "published") share("loyal_presenters", 25);
    count("tracks", 30, 1, 2 + talks / 3);
    if (family != "conference") count("persons", 25, 1, 2 * talks);
    count("rooms", 30, 1, 12);
    count("blocks", 30, 1, 14);
    count("slots", 40, 1, 7);
    if (family == "conference") {
      add_wishes();
    } else {
      share("unavailability", 60);
      if (family != "published") add_parts();
    }
    if (family.starts_with("crowded")) {
      share("peak", 40, 1, 99);
      share("crowding", 40, 1);
      share("disorder", 40);
    }
    if (family.starts_with("infeasible")) count("conflict_tracks", 70, 1, 9);
    if (family == "published" || !list("track_sizes", 1, 12)) {
      text_ += fmt::format("talks = {}\n", talks);
      if (family != "published") word("track_sizes", 25, {"equal", "skewed"});
    }
  }

  const std::string& text() const { return text_; }

 private:
  void add_parts() {
    count("least_slots", 25, 1, 4);
    count("blocks_per_day", 30, 1, 6);
    share("fill", 25, 30);
    if (!list("attendance", 0, 90)) word("attendance", 50, {"uniform", "skewed", "by-size"});
    if (!list("capacity", 0, 90)) word("capacity", 50, {"uniform", "skewed", "matched"});
    for (const char* key : {"least_attendance", "least_capacity"}) count(key, 15, 0, 60);
    for (const char* key : {"most_attendance", "most_capacity"}) count(key, 15, 40, 1'000'000'000);
    share("talks_per_presenter", 25, 100, 900);
    if (!count("staff", 15, 1, 30)) share("staff_per_room", 40, 100, 600);
    share("pool_size", 30, 100, 600);
    word("absences", 70, {"uniform", "days", "travel", "track", "mixed"});
    for (const char* key : {"slack", "staff_sharing", "staff_presenting", "restricted",
                            "staff_unavailability", "nominee_tracks", "room_lists"}) {
      share(key, 30);
    }
    count("nominees", 30, 1, 8);
    count("best_paper_cap", 25, 0, 4);
    count("listed_rooms", 25, 1, 6);
    if (draws_.percent(50)) return;
    for (const char* key : {"own_sessions", "joint_sessions"}) share(key, 60);
    share("closed_rooms", 60, 0, 50);
    share("co_presenters", 60, 0, 300);
  }

  void add_wishes() {
    count("least_slots", 25, 1, 4);
    count("blocks_per_day", 30, 1, 6);
    share("fill", 25, 30);
    share("talks_per_presenter", 40, 100, 900);
    for (const char* key :
         {"presenters_per_talk", "attendees_per_talk", "chairs_per_track", "similar_tracks"})
      share(key, 40, 0, 500);
    for (const char* key : {"long_talks", "remote_talks", "ordered_tracks", "track_block_wishes",
                            "track_room_wishes", "talk_block_wishes", "talk_room_wishes",
                            "block_room_wishes", "wish_breadth", "firm_wishes"}) {
      share(key, 40);
    }
    share("free_wishes", 15);
    if (!list("weights", 0, 9)) word("weights", 50, {"typical", "random"});
    count("weight_spread", 40, 0, 6);
    word("optimum", 80, {"open", "planted", "planted"});
  }

  bool count(const char* key, int chance, int least, int most) {
    if (!draws_.percent(chance)) return false;
    text_ += fmt::format("{} = {}\n", key, draws_.between(least, most));
    return true;
  }

  void share(const char* key, int chance, int least = 0, int most = 100) {
    if (!draws_.percent(chance)) return;
    const int end = draws_.percent(50) ? least : most;
    const int value = draws_.percent(25) ? end : draws_.between(least, most);
    text_ += fmt::format("{} = {}.{:02}\n", key, value / 100, value % 100);
  }

  void word(const char* key, int chance, const std::vector<std::string>& words) {
    if (!draws_.percent(chance)) return;
    text_ += fmt::format("{} = '{}'\n", key,
                         words[draws_.between(0, static_cast<int>(words.size()) - 1)]);
  }

  bool list(const char* key, int least, int most) {
    if (!draws_.percent(8)) return false;
    text_ += fmt::format("{} = [", key);
    for (int left = draws_.between(1, 9); left > 0; --left) {
      text_ += fmt::format("{}, ", draws_.between(least, most));
    }
    text_ += "]\n";
    return true;
  }

  Draws draws_;
  std::string text_;
};

/// What the instance has, spelled as the settings that ask for it.
SettingMap measured_settings(const Instance& instance) {
  SettingMap has = {{"talks", std::to_string(instance.talks().size())},
                    {"tracks", std::to_string(instance.tracks().size())},
                    {"persons", std::to_string(instance.persons().size())},
                    {"rooms", std::to_string(instance.rooms().size())},
                    {"blocks", std::to_string(instance.blocks().size())},
                    {"slots", std::to_string(instance.max_slots())},
                    {"best_paper_cap", std::to_string(instance.best_paper_cap().value_or(-1))}};
  const auto append = [&](const char* key, std::int64_t value) {
    has[key] += (has[key].empty() ? "" : " ") + std::to_string(value);
  };
  for (const TrackId track : instance.tracks().ids()) {
    append("track_sizes", std::ssize(instance.talks_of(track)));
    append("attendance", instance.tracks()[track].attendance);
  }
  for (const Room& room : instance.rooms()) append("capacity", room.capacity);
  return has;
}

void require_what_was_asked(const InstanceRequest& request, const Generated& generated) {
  const Instance& instance = generated.instance;
  for (const auto& [key, value] : measured_settings(instance)) {
    const auto asked = request.settings.find(key);
    // A joint session hands some talks to its second track.
    if (key == "track_sizes" && request.settings.contains("joint_sessions")) continue;
    if (asked != request.settings.end() && asked->second[0] <= '9') REQUIRE(asked->second == value);
  }
  const CertificateReport report = check_certificate(instance, generated.certificate);
  CAPTURE(report.objections);
  REQUIRE(report.valid);
  const Status status = generated.certificate.status;
  if (request.family == "planted") REQUIRE(report.objective == seating_bound(instance));
  if (request.family == "realistic" || request.family == "crowded") REQUIRE(report.objective);
  if (request.family == "crowded")
    REQUIRE(generated.certificate.lower_bound > seating_bound(instance));
  if (request.family == "conference") REQUIRE(generated.objective);
  if (request.settings.contains("optimum") && request.settings.at("optimum") == "planted")
    REQUIRE(generated.objective == plain_bound(instance));
  REQUIRE((status == Status::Infeasible) == (request.family == "infeasible"));
}

}  // namespace

TEST_CASE("a random recipe gives what it asks for, with proof, or is refused with a remedy") {
  constexpr int conferences = sized(400, 80);
  int seed = 0;
  for (const std::string family :
       {"published", "planted", "realistic", "crowded", "infeasible", "conference", "planted 2",
        "realistic 2", "crowded 2", "infeasible 2", "free"}) {
    const int recipes = family == "conference" ? conferences : 400;
    int made = 0;
    for (int count = 0; count < recipes; ++count) {
      const std::string text = RecipeWriter(family, ++seed).text();
      INFO(text);
      const InstanceRequest request = parse_recipe(text, "random.toml").requests.at(0);
      try {
        require_what_was_asked(request, generate(request));
        ++made;
      } catch (const Refusal& refusal) {
        REQUIRE_THAT(refusal.what(), contains("; raise ") || contains("; lower ") ||
                                         contains("; change ") || contains("; leave "));
      }
    }
    INFO(family);
    CHECK(made > recipes / 3);
  }
}

TEST_CASE("every family fits the paper's sizes") {
  for (const std::string family : {"published", "planted", "realistic", "crowded", "infeasible"}) {
    const InstanceRequest request{family,
                                  {{"talks", "173"},
                                   {"tracks", "14"},
                                   {"persons", "130"},
                                   {"rooms", "5"},
                                   {"blocks", "8"},
                                   {"slots", "5"}}};
    CAPTURE(family);
    require_what_was_asked(request, generate(request));
  }
}

TEST_CASE("the number of talks alone is enough for every family") {
  for (const std::string family :
       {"published", "planted", "realistic", "crowded", "infeasible", "conference", "free"}) {
    for (int talks = 30; talks < 1500; talks += 1 + talks / 4) {
      const InstanceRequest request{family, {{"talks", std::to_string(talks)}}, 7};
      CAPTURE(family, talks);
      require_what_was_asked(request, generate(request));
    }
  }
}

}  // namespace trackbench::testing
