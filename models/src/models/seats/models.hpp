#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include <trackbench/instance.hpp>

#include "base/files.hpp"
#include "models/linear/linear_model.hpp"

/// The models of `seats`. Each takes an instance from `in_number_order`, and keeps a copy of it.
namespace trackbench::models::seats {

/// The same instance with its tables reordered, so that each row's position is its index in
/// variable names. If a table's ids are the numbers 0 to n - 1, that index is the id.
Instance in_number_order(const Instance& instance);

std::unique_ptr<LinearModel> paper_model(const Instance& instance);

std::unique_ptr<LinearModel> compact_model(const Instance& instance);

void write_minizinc(const Instance& instance, Model model, const std::string& heading,
                    AtomicFile& file);

/// A person who is in the pool of chairs or of organizers of a series.
struct PoolMember {
  PersonId person;
  SeriesId series;
  auto operator<=>(const PoolMember&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The members of all pools in ascending order, without repeats.
std::vector<PoolMember> pool_members(const Instance& instance);

/// The *levels* of the compact model: the distinct positive attendances and capacities, up to the
/// largest attendance, in descending order. A session that lacks one of the seats between two
/// neighbouring levels lacks them all.
std::vector<Seats> seat_levels(const Instance& instance);

/// An upper bound on the model's number of nonzero coefficients.
double nonzeros_at_most(const Instance& instance, Model model);

}  // namespace trackbench::models::seats
