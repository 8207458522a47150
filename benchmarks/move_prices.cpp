// The C++ part of benchmarks/evaluator.py: times `validate` and the pricing of random swaps.
//
// Usage: move_prices INSTANCE SCHEDULE
// Prints the seconds of one validation, one swap of talks and one swap of sessions, as JSON.
#include <chrono>
#include <iostream>
#include <random>

#include <trackbench/evaluator.hpp>
#include <trackbench/formats.hpp>

namespace {

using namespace trackbench;

template <typename Work>
double seconds_each(int count, const Work& work) {
  const auto began = std::chrono::steady_clock::now();
  for (int number = 0; number < count; ++number) work(number);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() / count;
}

}  // namespace

int main(int argc, char** argv) try {
  constexpr int swaps = 50'000;
  if (argc != 3) return 2;
  const Instance instance = read_instance(argv[1]);
  const Schedule schedule = read_schedule(argv[2], instance);
  Evaluator evaluator(instance, schedule);
  std::mt19937_64 random(1);
  const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
  std::vector<Move> of_talks;
  std::vector<Move> of_sessions;
  for (int number = 0; number < swaps; ++number) {
    const auto talk = TalkId(below(instance.talks().size()));
    const auto same_track = instance.talks_of(instance.talks()[talk].track);
    of_talks.push_back(Move::swap_talks(talk, same_track[below(same_track.size())]));
    const int session = below(schedule.sessions.size());
    of_sessions.push_back(Move::swap_sessions(session, below(schedule.sessions.size())));
  }
  const int validations = 1 + 50'000 / instance.talks().size();
  std::cout << "[" << seconds_each(validations, [&](int) { validate(instance, schedule); }) << ", "
            << seconds_each(swaps, [&](int number) { evaluator.price(of_talks[number]); }) << ", "
            << seconds_each(swaps, [&](int number) { evaluator.price(of_sessions[number]); })
            << "]\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
