// The simulated annealing of Riquelme et al. (2022), kept as a baseline. It minimises the missing
// seats plus a fixed penalty for each violation of a hard rule. A move swaps two talks of a track,
// replaces a chair or an organizer, or swaps two cells of the grid. The temperature falls
// geometrically, and is raised again whenever many moves in a row have brought no improvement.
#include "solver/seats/paper/paper_method.hpp"

#include <algorithm>
#include <array>

#include <trackbench/errors.hpp>

#include "solver/seats/paper/session_grid.hpp"

namespace trackbench::solver::seats::paper {
namespace {

class PaperAnnealer {
 public:
  PaperAnnealer(const Instance& instance, SearchControl& control)
      : instance_(instance),
        control_(control),
        random_(control.options().seed, 0),
        grid_(construct_grid(instance, random_, WorkBudget::for_first_schedule(control.as_stop()))),
        best_grid_(grid_),
        evaluator_(instance),
        cell_of_session_(grid_.sessions.size(), none),
        is_changed_(grid_.cells.size()),
        penalty_(control.parameter("penalty")),
        move_weights_{control.parameter("talk-swap"), control.parameter("chair-exchange"),
                      control.parameter("organizer-exchange"), control.parameter("session-swap")} {
    for (const double weight : move_weights_) total_move_weight_ += weight;
    if (total_move_weight_ == 0) throw InputError("the weights of the four moves are all 0");
    for (int cell = 0; cell < std::ssize(grid_.cells); ++cell) index_cell(cell);
    for (const BlockId block : instance.blocks().ids()) {
      scores_.push_back(evaluator_.score(grid_, block));
      total_.missing_seats += scores_.back().missing_seats;
      total_.violations += scores_.back().violations;
    }
    best_ = total_;
    // If the construction has left out a talk or a session, no move can bring it back.
    std::ptrdiff_t talks = 0;
    for (const SessionGrid::Entry& entry : grid_.sessions) {
      talks += std::ssize(entry.talks) - std::count(entry.talks.begin(), entry.talks.end(), none);
    }
    is_complete_ = talks == instance.talks().size() && grid_.sessions.size() <= grid_.cells.size();
  }

  SearchResult run() {
    const double cooling = control_.parameter("cooling");
    const double reheat = control_.parameter("reheat");
    const double patience = control_.parameter("reheat-after");
    const bool stops_at_bound = control_.stops_at_bound();
    const std::uint64_t limit = control_.options().iterations.value_or(UINT64_MAX);
    double temperature = control_.parameter("start-temperature") * cost(total_);
    int stagnant = 0;
    WorkBudget budget = WorkBudget::until(control_.as_stop());
    const std::int64_t steps_of_move =
        std::int64_t{20} * instance_.rooms().size() * instance_.max_slots();
    while (outcome_.iterations < limit && is_complete_ && !grid_.sessions.empty()) {
      if (stops_at_bound && best_seats() == control_.lower_bound) break;
      if (outcome_.iterations % 1024 == 0) {
        control_.report(outcome_.iterations, best_seats(), [&] { return best_schedule(); });
        if (control_.must_stop()) break;
      }
      if (!budget.affords(steps_of_move)) break;
      ++outcome_.iterations;
      const double before = cost(total_);
      make_move(temperature * random_.exponential());
      stagnant = cost(total_) < before ? 0 : stagnant + 1;
      // A lower temperature would accept the same moves, but subnormal numbers are slow.
      temperature = std::max(temperature * cooling, 1e-100);
      if (stagnant >= patience) {
        temperature += reheat - (reheat - 1) * progress();
        stagnant = 0;
      }
    }
    outcome_.schedule = best_schedule();
    return outcome_;
  }

 private:
  using Score = BlockEvaluator::Score;

  double cost(const Score& score) const {
    return static_cast<double>(score.missing_seats) +
           penalty_ * static_cast<double>(score.violations);
  }
  std::optional<Seats> best_seats() const {
    return is_complete_ && best_.violations == 0 ? std::optional(best_.missing_seats)
                                                 : std::nullopt;
  }
  Schedule best_schedule() const { return to_schedule(instance_, best_grid_); }

  /// The share of the run that is done.
  double progress() const {
    const SolveOptions& options = control_.options();
    return options.iterations
               ? static_cast<double>(outcome_.iterations) / static_cast<double>(*options.iterations)
               : std::min(1.0, control_.seconds() / *options.time_limit);
  }

  void index_cell(int cell) {
    if (grid_.cells[cell] != none) cell_of_session_[grid_.cells[cell]] = cell;
  }

  void make_move(double threshold) {
    double choice = random_.fraction() * total_move_weight_;
    const int session = random_.below(static_cast<int>(grid_.sessions.size()));
    SessionGrid::Entry& entry = grid_.sessions[session];
    if ((choice -= move_weights_[0]) < 0) {
      swap_talks(session, threshold);
    } else if ((choice -= move_weights_[1]) < 0) {
      exchange_staff(session, entry.chair, instance_.chairs_of(entry.track), threshold);
    } else if (choice < move_weights_[2]) {
      exchange_staff(session, entry.organizer, instance_.organizers_of(entry.track), threshold);
    } else {
      const int from = cell_of_session_[session];
      const int to = random_.below(static_cast<int>(grid_.cells.size()));
      try_swap(grid_.cells[from], grid_.cells[to], from, to, threshold);
      index_cell(from);
      index_cell(to);
    }
  }

  /// The two sessions may be the same, in which case its talks are reordered. Nominees never leave
  /// their session.
  void swap_talks(int session, double threshold) {
    const int track = index_of(grid_.sessions[session].track);
    const int first = grid_.first_session[track];
    const int other = first + random_.below(grid_.first_session[track + 1] - first);
    int& talk = grid_.sessions[session].talks[random_.below(instance_.max_slots())];
    int& other_talk = grid_.sessions[other].talks[random_.below(instance_.max_slots())];
    const auto is_nominee = [&](int held) {
      return held != none && instance_.talks()[TalkId(held)].best_paper;
    };
    if (other != session && (is_nominee(talk) || is_nominee(other_talk))) return;
    try_swap(talk, other_talk, cell_of_session_[session], cell_of_session_[other], threshold);
  }

  void exchange_staff(int session, int& duty, std::span<const PersonId> pool, double threshold) {
    if (pool.empty()) return;
    int person = index_of(pool[random_.below(static_cast<int>(pool.size()))]);
    try_swap(duty, person, cell_of_session_[session], cell_of_session_[session], threshold);
  }

  /// Every move swaps two integers of the grid, and affects the blocks of at most two cells. The
  /// swap is undone if the cost rises by more than `threshold`.
  void try_swap(int& first, int& second, int first_cell, int second_cell, double threshold) {
    if (first == second) return;
    std::swap(first, second);
    const int rooms = instance_.rooms().size();
    const std::array<int, 2> blocks = {first_cell / rooms, second_cell / rooms};
    const std::size_t touched = blocks[0] == blocks[1] ? 1 : 2;
    std::array<Score, 2> scores;
    Score total = total_;
    for (std::size_t place = 0; place < touched; ++place) {
      scores[place] = evaluator_.score(grid_, BlockId(blocks[place]));
      total.missing_seats += scores[place].missing_seats - scores_[blocks[place]].missing_seats;
      total.violations += scores[place].violations - scores_[blocks[place]].violations;
    }
    if (cost(total) - cost(total_) > threshold) return std::swap(first, second);
    for (std::size_t place = 0; place < touched; ++place) scores_[blocks[place]] = scores[place];
    total_ = total;
    for (const int cell : {first_cell, second_cell}) {
      if (std::exchange(is_changed_[cell], 1) == 0) changed_cells_.push_back(cell);
    }
    if (std::pair(total.violations, total.missing_seats) <
        std::pair(best_.violations, best_.missing_seats)) {
      best_ = total;
      keep_as_best();
      outcome_.iterations_to_best = outcome_.iterations;
    }
  }

  void keep_as_best() {
    for (const int cell : changed_cells_) {
      is_changed_[cell] = 0;
      const int session = best_grid_.cells[cell] = grid_.cells[cell];
      if (session != none) best_grid_.sessions[session] = grid_.sessions[session];
    }
    changed_cells_.clear();
  }

  const Instance& instance_;
  SearchControl& control_;
  Random random_;
  SessionGrid grid_;
  SessionGrid best_grid_;
  BlockEvaluator evaluator_;
  std::vector<int> cell_of_session_;
  std::vector<int> changed_cells_;  ///< The cells in which `best_grid_` differs from `grid_`.
  std::vector<char> is_changed_;
  double penalty_;
  std::array<double, 4> move_weights_;
  double total_move_weight_ = 0;
  std::vector<Score> scores_;  ///< By block.
  Score total_;
  Score best_;
  bool is_complete_ = false;  ///< Whether every talk and session has a place.
  SearchResult outcome_;
};

}  // namespace

SearchResult anneal(const Instance& instance, SearchControl& control) {
  if (control.options().start) {
    throw InputError("the algorithm \"paper\" cannot begin from a given start; use \"anneal\"");
  }
  return PaperAnnealer(instance, control).run();
}

}  // namespace trackbench::solver::seats::paper
