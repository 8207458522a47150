#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include <trackbench/detail/files.hpp>
#include <trackbench/instance.hpp>

#include "linear_model.hpp"

/// The models take an instance whose rows stand in the order of their numbers, and keep a copy.
namespace trackbench::models {

/// The same problem, with each row at the position by which the field's formats name it.
Instance in_number_order(const Instance& instance);

std::unique_ptr<LinearModel> paper_model(const Instance& instance);
double paper_nonzeros_at_most(const Instance& instance);

std::unique_ptr<LinearModel> compact_model(const Instance& instance);
double compact_nonzeros_at_most(const Instance& instance);

/// Each line of the text, led by a format's comment sign.
std::string as_comment(const std::string& text, std::string_view sign);

/// The lines of `heading` become comments. The model has been measured.
void write_lp(const LinearModel& model, const std::string& heading, detail::AtomicFile& file);
/// MPS lists coefficients by column, so it runs through the rows once for each `window` of them.
void write_mps(const LinearModel& model, const std::string& heading, detail::AtomicFile& file,
               std::size_t window = 4'000'000);

void write_minizinc(const Instance& instance, detail::Model model, const std::string& heading,
                    detail::AtomicFile& file);

/// A person who may chair or organize for a track.
struct Post {
  PersonId person;
  TrackId track;
  auto operator<=>(const Post&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// In ascending order, without repeats.
std::vector<Post> posts_of(const Instance& instance);

/// The distinct positive attendances and capacities up to the largest attendance, falling. Between
/// two of them, each seat is missing in the same sessions.
std::vector<Seats> seat_levels(const Instance& instance);

}  // namespace trackbench::models
