// The workload recolours the vertices of a fixed random graph. Like an annealer, it reads scattered
// memory, adds small integers and branches unpredictably. Each step depends on the one before it,
// which leaves a compiler little to rearrange. The build compiles this file with the same options
// in every configuration.

#include "harness/speed/workload.hpp"

#include <array>
#include <vector>

namespace trackbench::harness {

std::uint64_t run_speed_workload() {
  constexpr std::size_t vertices = 1 << 14;
  constexpr std::uint64_t colours = 4;
  constexpr int steps = 100'000;
  std::uint64_t state = 88172645463325252;
  const auto draw = [&state] {  // Marsaglia's xorshift generator.
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
  };
  std::vector<std::array<std::uint16_t, 8>> neighbours(vertices);
  for (auto& of_vertex : neighbours) {
    for (std::uint16_t& neighbour : of_vertex)
      neighbour = static_cast<std::uint16_t>(draw() % vertices);
  }
  std::vector<std::uint32_t> colour_of(vertices);
  for (int step = 0; step < steps; ++step) {
    const std::uint64_t bits = draw();
    const std::size_t vertex = bits % vertices;
    const auto colour = static_cast<std::uint32_t>((bits >> 20) % colours);
    int change = 0;
    for (const std::uint16_t neighbour : neighbours[vertex]) {
      change += static_cast<int>(colour_of[neighbour] == colour) -
                static_cast<int>(colour_of[neighbour] == colour_of[vertex]);
    }
    if (change <= 0 || (bits >> 40) % 8 == 0) colour_of[vertex] = colour;
    state += static_cast<std::uint64_t>(change);
  }
  return state;
}

}  // namespace trackbench::harness
