#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include <trackbench/instance.hpp>

#include "base/files.hpp"
#include "models/linear/linear_model.hpp"

/// The models take an instance whose rows stand in the order of their numbers, and keep a copy.
namespace trackbench::models::seats {

/// The same problem, with each row at the position by which the field's formats name it.
Instance in_number_order(const Instance& instance);

std::unique_ptr<LinearModel> paper_model(const Instance& instance);

std::unique_ptr<LinearModel> compact_model(const Instance& instance);

void write_minizinc(const Instance& instance, Model model, const std::string& heading,
                    AtomicFile& file);

/// A person who may chair or organize for a series.
struct Post {
  PersonId person;
  SeriesId series;
  auto operator<=>(const Post&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// In ascending order, without repeats.
std::vector<Post> posts_of(const Instance& instance);

/// The distinct positive attendances and capacities up to the largest attendance, falling. Between
/// two of them, each seat is missing in the same sessions.
std::vector<Seats> seat_levels(const Instance& instance);

/// At least the model's number of nonzero coefficients, from the instance's sizes alone.
double nonzeros_at_most(const Instance& instance, Model model);

}  // namespace trackbench::models::seats
