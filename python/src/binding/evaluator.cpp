// These calls keep Python's global interpreter lock, which also keeps two threads from changing one
// evaluator at once.
#include <trackbench/evaluator.hpp>

#include <utility>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

/// The one value that changes behind its handle.
struct HeldEvaluator {
  mutable Evaluator evaluator;
};
using EvaluatorHandle = Handle<HeldEvaluator>;

/// A move's kind and its three arguments.
using MoveNumbers = std::array<std::int64_t, 4>;

Move move_from(const MoveNumbers& numbers) {
  for (const std::int64_t number : numbers) {
    if (!std::in_range<int>(number))
      throw InputError("the number " + std::to_string(number) + " in a move is out of range");
  }
  return {
      Move::Kind(numbers[0]),
      {static_cast<int>(numbers[1]), static_cast<int>(numbers[2]), static_cast<int>(numbers[3])}};
}

std::size_t count_of_values(const Evaluator& evaluator) {
  return 2 + evaluator.terms().size() + evaluator.rules().size();
}

/// Writes the objective, the violations, the problem's terms and the problem's rules.
std::int64_t* write_values(const Evaluator& evaluator, const Evaluation& found,
                           std::int64_t* values) {
  *values++ = found.objective;
  *values++ = found.violations;
  values = std::copy_n(found.terms.begin(), evaluator.terms().size(), values);
  for (const Rule rule : evaluator.rules()) *values++ = found[rule];
  return values;
}

std::vector<std::int64_t> values_of(const Evaluator& evaluator, const Evaluation& found) {
  std::vector<std::int64_t> values(count_of_values(evaluator));
  write_values(evaluator, found, values.data());
  return values;
}

/// Both buffers are contiguous arrays of 64-bit integers, with a row for each move.
void price_all(const EvaluatorHandle& held, const py::buffer& moves, const py::buffer& changes) {
  constexpr std::size_t moves_between_signals = 10'000;
  const py::buffer_info input = moves.request();
  const py::buffer_info output = changes.request(true);
  const std::span rows(static_cast<const MoveNumbers*>(input.ptr),
                       input.size * input.itemsize / sizeof(MoveNumbers));
  if (std::cmp_not_equal(output.size * output.itemsize,
                         rows.size() * count_of_values(held->evaluator) * sizeof(std::int64_t)))
    throw py::value_error("the arrays do not match");
  auto* values = static_cast<std::int64_t*>(output.ptr);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (row % moves_between_signals == 0 && PyErr_CheckSignals() != 0)
      throw py::error_already_set();
    try {
      values = write_values(held->evaluator, held->evaluator.price(move_from(rows[row])), values);
    } catch (const InputError& error) {
      throw InputError("moves[" + std::to_string(row) + "]: " + error.what());
    }
  }
}

template <typename Id>
std::optional<int> position_of(std::optional<Id> id) {
  return id ? std::optional(index_of(*id)) : std::nullopt;
}

py::tuple session_numbers(const EvaluatorHandle& held, int number) {
  const Session session = held->evaluator.session(number);
  py::list talks;
  for (const auto talk : session.talks) talks.append(position_of(talk));
  return py::make_tuple(
      index_of(held->evaluator.instance().series_id(session.track, session.listed)),
      index_of(session.block), index_of(session.room), position_of(session.chair),
      position_of(session.organizer), py::tuple(talks));
}

void bind_queries(py::module_& core) {
  core.def("evaluator_ids", [](const EvaluatorHandle& held) {
    const auto terms = held->evaluator.terms();
    std::vector<std::string_view> rules;
    for (const Rule rule : held->evaluator.rules()) rules.push_back(to_string(rule));
    return std::pair(std::vector(terms.begin(), terms.end()), rules);
  });
  core.def("evaluator_total", [](const EvaluatorHandle& held) {
    return values_of(held->evaluator, held->evaluator.total());
  });
  core.def("evaluator_schedule", [](const EvaluatorHandle& held) {
    return handle_of(held->evaluator.instance(), held->evaluator.schedule());
  });
  core.def("open_sessions", [](const EvaluatorHandle& held) { return held->evaluator.sessions(); });
  core.def("next_session",
           [](const EvaluatorHandle& held) { return held->evaluator.next_session(); });
  core.def("session_numbers", session_numbers);
  core.def("session_in", [](const EvaluatorHandle& held, int block, int room) {
    return held->evaluator.session_in(BlockId(block), RoomId(room));
  });
  core.def("place_of", [](const EvaluatorHandle& held, int talk) {
    const auto place = held->evaluator.place_of(TalkId(talk));
    return place ? std::optional(std::pair(place->session, place->slot)) : std::nullopt;
  });
}

}  // namespace

void bind_evaluator(py::module_& core) {
  core.def("first_schedule", [](const Handle<Instance>& instance, std::uint64_t seed,
                                double seconds, py::handle wants_stop) {
    Call call(wants_stop);
    std::optional<Schedule> found;
    call.run([&](const auto&) {
      found = first_schedule(*instance, {seed, seconds, [&] { return call.should_stop(); }});
    });
    return found ? std::optional(handle_of(*instance, std::move(*found))) : std::nullopt;
  });
  core.def("evaluator", [](const ScheduleHandle& schedule) {
    return compute_in_thread([=](const auto&) {
      return handle_of(HeldEvaluator{Evaluator(schedule->instance, schedule->value)});
    });
  });
  core.def("price", [](const EvaluatorHandle& held, const MoveNumbers& move) {
    return values_of(held->evaluator, held->evaluator.price(move_from(move)));
  });
  core.def("apply", [](const EvaluatorHandle& held, const MoveNumbers& move) {
    return values_of(held->evaluator, held->evaluator.apply(move_from(move)));
  });
  core.def("undo", [](const EvaluatorHandle& held) {
    return values_of(held->evaluator, held->evaluator.undo());
  });
  core.def("price_all", price_all);
  bind_queries(core);
}

}  // namespace trackbench::binding
