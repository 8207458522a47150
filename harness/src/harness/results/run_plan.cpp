#include "harness/results/run_plan.hpp"

#include <map>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/json.hpp"

namespace trackbench::harness {
namespace {

constexpr const char* plan_file = "plan.json";
constexpr std::string_view plan_format = "trackbench-plan";

using SeedsByPair = std::map<std::pair<std::string, std::string>, std::set<std::uint64_t>>;

void add_plan_of(const std::filesystem::path& folder, SeedsByPair& plan) {
  const std::filesystem::path file = folder / plan_file;
  std::error_code error;
  if (!exists(file, error)) return;
  const Document document = Document::from_json(read_file(file), file.string());
  document.root().check_format(plan_format, 1);
  for (const Field& row : document.root().at("runs").items()) {
    auto& seeds = plan[{row.at("solver").id(), row.at("instance_digest").text()}];
    for (const Field& seed : row.at("seeds").items()) seeds.insert(seed.unsigned_integer());
  }
}

}  // namespace

std::vector<PlannedSeeds> read_plan(const std::vector<std::filesystem::path>& folders) {
  SeedsByPair plan;
  for (const std::filesystem::path& folder : folders) add_plan_of(folder, plan);
  std::vector<PlannedSeeds> rows;
  for (auto& [pair, seeds] : plan) rows.push_back({pair.first, pair.second, std::move(seeds)});
  return rows;
}

void forget_absent_instances(std::vector<PlannedSeeds>& plan,
                             const std::vector<StoredInstance>& instances) {
  std::set<std::string_view> digests;
  for (const StoredInstance& stored : instances) digests.insert(stored.instance.digest());
  std::erase_if(plan, [&](const auto& row) { return !digests.contains(row.instance_digest); });
}

void update_plan(const std::filesystem::path& folder, const std::vector<PlannedSeeds>& rows) {
  SeedsByPair plan;
  add_plan_of(folder, plan);
  const SeedsByPair before = plan;
  for (const PlannedSeeds& row : rows) plan[{row.solver, row.instance_digest}] = row.seeds;
  if (plan == before) return;

  Json runs = Json::array();
  for (const auto& [pair, seeds] : plan)
    runs.push_back({{"solver", pair.first}, {"instance_digest", pair.second}, {"seeds", seeds}});
  write_file(folder / plan_file,
             json_file({{"format", plan_format}, {"version", 1}, {"runs", runs}}));
}

}  // namespace trackbench::harness
