#include "harness/grading/grader.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "generator/attempts.hpp"
#include "suites/content.hpp"
#include "suites/creation.hpp"

namespace trackbench::harness {

Grader::Grader(const Recipe& recipe, int keep, int jobs)
    : recipe_(recipe), keep_(keep), jobs_(jobs) {
  if (keep < 1) throw InputError("grading keeps at least one instance");
}

/// Generates further candidates until `count` of them are neither refused nor duplicates, or until
/// the recipe ends or its generator fails.
std::vector<Grader::Drawn> Grader::draw(std::size_t count) {
  std::vector<Drawn> batch;
  const auto add = [&](generator::Attempt& attempt) {
    Candidate& candidate = candidates_.emplace_back(Candidate{
        attempt.request, attempt.has_failed ? Grade::Failed : Grade::Refused, attempt.message});
    has_failed_ |= attempt.has_failed;
    if (!attempt.generated) return;
    candidate.request.name = attempt.generated->instance.name();
    candidate.digest = attempt.generated->instance.digest();
    if (digests_.insert(candidate.digest).second) {
      batch.push_back({candidates_.size() - 1, std::move(*attempt.generated)});
    } else {
      candidate.grade = Grade::Duplicate;
    }
  };
  while (batch.size() < count && candidates_.size() < recipe_.requests.size() && !has_failed_) {
    const auto rest = std::span(recipe_.requests).subspan(candidates_.size());
    generator::generate_each(rest.first(std::min(count - batch.size(), rest.size())), jobs_, add);
  }
  return batch;
}

std::vector<std::size_t> Grader::ranked(std::vector<std::size_t> passed, std::size_t count) const {
  std::vector<std::vector<Feature>> features;
  features.reserve(passed.size());
  for (const std::size_t position : passed) features.push_back(candidates_[position].features);
  std::vector<std::size_t> order = diverse_instances(features, count);
  for (std::size_t& index : order) index = passed[index];
  return order;
}

bool Grader::select() {
  for (auto batch = draw(batch_size()); !batch.empty(); batch = draw(batch_size())) {
    if (!screen(batch)) return false;
  }
  std::vector<std::size_t> passed;
  for (std::size_t position = 0; position < candidates_.size(); ++position) {
    if (candidates_[position].grade == Grade::InBand) passed.push_back(position);
  }
  // Each round tries as many further candidates as are still needed.
  for (std::size_t tried = 0, kept = 0; kept < keep_ && tried < passed.size();) {
    const std::vector<std::size_t> order = ranked(passed, tried + keep_ - kept);
    const auto round = std::span(order).subspan(tried);
    if (!confirm(round)) return false;
    for (const std::size_t position : round) {
      if (candidates_[position].grade == Grade::Unconfirmed) continue;
      candidates_[position].grade = Grade::Kept;
      ++kept;
    }
    tried = order.size();
  }
  return true;
}

Recipe Grader::kept_recipe() const {
  Recipe kept{recipe_.description};
  for (const Candidate& candidate : candidates_) {
    if (candidate.grade == Grade::Kept) kept.requests.push_back(candidate.request);
  }
  return kept;
}

void Grader::write_suite(const std::filesystem::path& folder, const std::string& grades,
                         bool may_drop) const {
  Recipe kept = kept_recipe();
  // The suite of an earlier call stays as it is, with its grades, unless this call has a whole new
  // one.
  if ((kept.requests.empty() || has_failed_) && is_there(folder, suites::records_file)) return;
  if (kept.requests.empty()) {
    make_folder(folder);
    return write_file(folder / "grades.csv", grades);
  }
  suites::Blueprint blueprint = suites::blueprint_of_selection(std::move(kept), folder, jobs_);
  blueprint.files["grades.csv"] = grades;
  auto member = blueprint.members.begin();
  for (const Candidate& candidate : candidates_) {
    if (candidate.grade == Grade::Kept)
      std::ranges::copy(candidate.offers, std::back_inserter((member++)->offers));
  }
  suites::build_suite(folder, blueprint, may_drop);
}

}  // namespace trackbench::harness
