#include "formats/seats/formats.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "formats/id_lookup.hpp"

namespace trackbench::formats::seats {
namespace {

/// In the order of DualPrice::Kind.
const std::vector<std::string_view> dual_kind_keys = {"cells",  "duties", "loads", "off_duty",
                                                      "tracks", "caps",   "talks"};

/// Visits the ids that the price's kind uses, in the order in which files list them.
template <typename Price, typename Visit>
void for_ids_of(Price& price, const Visit& visit) {
  using enum DualPrice::Kind;
  if (price.kind == Cell) visit(price.room);
  if (price.kind == Track) visit(price.track);
  if (price.kind == Talk || price.kind == OffDuty) visit(price.talk);
  if (price.kind == Duty || price.kind == Load || price.kind == OffDuty) visit(price.person);
  if (price.kind != Talk) visit(price.block);
}

}  // namespace

std::vector<DualPrice> dual_prices_from_json(const Field& field, const Instance& instance) {
  field.allow_only(dual_kind_keys);
  std::vector<DualPrice> prices;
  for (const auto& [key, rows] : field.entries()) {
    DualPrice price{
        DualPrice::Kind(std::ranges::find(dual_kind_keys, key) - dual_kind_keys.begin())};
    std::size_t ids = 0;
    for_ids_of(price, [&](auto /*id*/) { ++ids; });
    for (const Field& row : rows.items()) {
      const std::vector<Field> cells = row.items();
      if (cells.size() != ids + 1)
        row.fail(fmt::format("expected {} and a price", counted(static_cast<int>(ids), "id")));
      auto cell = cells.begin();
      for_ids_of(price, [&]<typename Id>(Id& id) { id = id_from_json<Id>(*cell++, instance); });
      price.price = cell->integer(0, DualPrice::most);
      prices.push_back(price);
    }
  }
  return prices;
}

Json dual_prices_to_json(std::span<const DualPrice> prices, const Instance& instance) {
  Json object = Json::object();
  for (const DualPrice& price : prices) {
    Json row = Json::array();
    for_ids_of(price, [&](auto id) { row.push_back(id_text(instance, id)); });
    row.push_back(price.price);
    object[std::string(dual_kind_keys.at(index_of(price.kind)))].push_back(std::move(row));
  }
  return object;
}

}  // namespace trackbench::formats::seats
