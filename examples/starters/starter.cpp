// A local search for both problems, to copy and change: late acceptance on random moves. A move is
// made if the schedule stays valid, and is then no worse than now or than HISTORY valid moves ago.
#include <chrono>
#include <csignal>
#include <iostream>
#include <random>

#include <trackbench/evaluator.hpp>
#include <trackbench/formats.hpp>

namespace {

using namespace trackbench;

volatile std::sig_atomic_t is_terminated = 0;

double seconds_since_start() {
  static const auto start = std::chrono::steady_clock::now();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Any move will do here, since the evaluator's price shows whether it breaks a rule.
Move random_move(const Evaluator& evaluator, const std::vector<int>& sessions,
                 std::mt19937_64& random) {
  const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
  const auto any_of = [&](const auto& list) { return list[below(list.size())]; };
  const Instance& instance = evaluator.instance();
  const int session = any_of(sessions);
  const Session held = evaluator.session(session);
  const Series& series = series_of(instance, held);
  const auto talks = instance.talks_of(any_of(series.tracks));
  const BlockId block = below(10) < 3 ? held.block : BlockId(below(instance.blocks().size()));
  const RoomId room = below(10) < 3 ? held.room : RoomId(below(instance.rooms().size()));
  const int draw = below(100);
  if (draw < 40 && !talks.empty()) {
    const TalkId talk = any_of(talks);
    return draw < 20 ? Move::swap_talks(talk, any_of(talks))
                     : Move::place_talk(talk, session, below(instance.slots(held.block)));
  }
  if (draw >= 90 && instance.problem() == ProblemKind::Seats) {
    return draw < 95 ? Move::set_chair(session, any_of(series.chairs))
                     : Move::set_organizer(session, any_of(series.organizers));
  }
  if (draw >= 90) {  // In `preferences`, a track may have any number of sessions.
    return draw == 99 ? Move::open_session(instance.series_id(held.track), block, room)
                      : Move::close_session(session);
  }
  const std::optional<int> there = evaluator.session_in(block, room);
  return there ? Move::swap_sessions(session, *there) : Move::move_session(session, block, room);
}

Schedule search(Evaluator evaluator, std::mt19937_64 random, std::size_t history,
                const std::function<bool()>& must_stop,
                const std::function<void(const Schedule&)>& report) {
  std::vector<int> sessions = evaluator.sessions();
  Objective current = evaluator.total().objective;
  Objective best = current;
  Objective reported = current;
  std::vector<Objective> earlier(history, current);
  // Copying takes long, so the best schedule is copied only when the search leaves it.
  std::optional<Schedule> saved;
  const auto best_schedule = [&] { return saved ? *saved : evaluator.schedule(); };
  std::size_t tries = 0;
  double next_report = 0;
  report(best_schedule());
  while (best > 0 && !must_stop()) {
    const Move move = random_move(evaluator, sessions, random);
    const Evaluation change = evaluator.price(move);
    if (change.violations > 0) continue;
    Objective& before = earlier[++tries % history];
    if (current + change.objective <= std::max(current, before)) {
      if (change.objective > 0 && !saved) saved = evaluator.schedule();
      current += evaluator.apply(move).objective;
      if (move.kind == Move::Kind::OpenSession || move.kind == Move::Kind::CloseSession)
        sessions = evaluator.sessions();
      if (current < best) saved.reset();
      best = std::min(best, current);
    }
    before = current;
    if (best < reported && seconds_since_start() > next_report) {
      report(best_schedule());
      reported = best;
      next_report = seconds_since_start() + 0.2;
    }
  }
  return best_schedule();
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 6 && argc != 7) {
    std::cerr << "Usage: starter INSTANCE SEED SECONDS IMPROVEMENTS_FOLDER OUTPUT [HISTORY]\n";
    return 2;
  }
  std::signal(SIGTERM, [](int) { is_terminated = 1; });
  const std::uint64_t seed = std::stoull(argv[2]);
  const double end = seconds_since_start() + std::stod(argv[3]);
  const std::filesystem::path improvements = argv[4];
  const std::size_t history = argc == 7 ? std::max(1, std::stoi(argv[6])) : 100;
  const Instance instance = read_instance(argv[1]);
  std::filesystem::create_directories(improvements);
  int reports = 0;
  const auto must_stop = [&] { return is_terminated != 0 || seconds_since_start() > end; };
  const auto report = [&](const Schedule& schedule) {
    write_schedule(improvements / (std::to_string(++reports) + ".json"), schedule, instance);
  };
  const std::optional<Schedule> start = first_schedule(instance, {seed, end, must_stop});
  const Schedule found =
      start ? search(Evaluator(instance, *start), std::mt19937_64(seed), history, must_stop, report)
            : Schedule{.claimed_status = Status::Unknown};
  write_schedule(argv[5], found, instance);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "starter: " << error.what() << "\n";
  return 2;
}
