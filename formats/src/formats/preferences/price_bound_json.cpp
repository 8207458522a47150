#include "formats/preferences/formats.hpp"

#include "base/limits.hpp"
#include "formats/id_lookup.hpp"
#include "formats/json_tables.hpp"

namespace trackbench::formats::preferences {
namespace {

template <typename Id>
Id id_of_key(std::string_view key, const Field& value, const Instance& instance) {
  if (const auto id = find_id<Id>(instance, key)) return *id;
  value.fail(unknown_id_complaint<Id>(instance, key));
}

Objective price_from(const Field& field) {
  return field.integer(0, PriceBound::most_price_sum);
}

Split split_from(const Field& field, const Instance& instance) {
  Split split;
  if (const auto talk = field.find("talk")) {
    field.allow_only({"talk", "block"});
    split.kind = Split::Kind::TalkInBlock;
    split.talk = id_from_json<TalkId>(*talk, instance);
  } else {
    split.kind = field.find("room") ? Split::Kind::TrackInRoom : Split::Kind::TrackInBlock;
    field.allow_only({"track", field.find("room") ? "room" : "block"});
    split.track = id_from_json<TrackId>(field.at("track"), instance);
  }
  if (split.kind == Split::Kind::TrackInRoom) {
    split.room = id_from_json<RoomId>(field.at("room"), instance);
  } else {
    split.block = id_from_json<BlockId>(field.at("block"), instance);
  }
  return split;
}

PriceCase case_from(const Field& field, const Instance& instance) {
  if (const auto split = field.find("split")) {
    field.allow_only({"split"});
    return {.split = split_from(*split, instance)};
  }
  field.allow_only({"split", "cells", "talks", "clashes"});
  PriceCase prices;
  if (const auto cells = field.find("cells")) {
    for (const auto& [key, rooms] : cells->entries()) {
      const auto block = id_of_key<BlockId>(key, rooms, instance);
      for (const auto& [room, price] : rooms.entries())
        prices.cells.push_back(
            {id_of_key<RoomId>(room, price, instance), block, price_from(price)});
    }
  }
  if (const auto talks = field.find("talks")) {
    for (const auto& [talk, price] : talks->entries())
      prices.talks.push_back({id_of_key<TalkId>(talk, price, instance), price_from(price)});
  }
  if (const auto clashes = field.find("clashes")) {
    for (const Field& clash : clashes->items()) {
      clash.allow_only({"block", "tracks", "talks", "price", "depth"});
      prices.clashes.push_back({id_from_json<BlockId>(clash.at("block"), instance),
                                ids_from_json<TrackId>(clash.find("tracks"), instance),
                                ids_from_json<TalkId>(clash.find("talks"), instance),
                                price_from(clash.at("price")),
                                optional_count(clash, "depth", 1, limits::talks).value_or(1)});
    }
  }
  return prices;
}

Json split_json(const Split& split, const Instance& instance) {
  Json object = split.kind == Split::Kind::TalkInBlock
                    ? Json{{"talk", id_text(instance, split.talk)}}
                    : Json{{"track", id_text(instance, split.track)}};
  if (split.kind == Split::Kind::TrackInRoom) {
    object["room"] = id_text(instance, split.room);
  } else {
    object["block"] = id_text(instance, split.block);
  }
  return object;
}

/// A JSON object has each key once, so two prices for the same cell or talk are written as their
/// sum.
void add_price(Json& entry, Objective price) {
  entry = price + (entry.is_null() ? 0 : entry.get<Objective>());
}

Json case_json(const PriceCase& prices, const Instance& instance) {
  if (prices.split) return {{"split", split_json(*prices.split, instance)}};
  Json object = Json::object();
  for (const auto& [room, block, price] : prices.cells)
    add_price(object["cells"][id_text(instance, block)][id_text(instance, room)], price);
  for (const auto& [talk, price] : prices.talks)
    add_price(object["talks"][id_text(instance, talk)], price);
  for (const ClashPrice& clash : prices.clashes) {
    Json row = {{"block", id_text(instance, clash.block)}};
    if (!clash.tracks.empty()) row["tracks"] = id_list(instance, clash.tracks);
    if (!clash.talks.empty()) row["talks"] = id_list(instance, clash.talks);
    row["price"] = clash.price;
    if (clash.depth != 1) row["depth"] = clash.depth;
    object["clashes"].push_back(std::move(row));
  }
  return object;
}

}  // namespace

PriceBound price_bound_from_json(const Field& field, const Instance& instance) {
  field.allow_only({"groups", "left_out", "cases"});
  PriceBound bound;
  if (const auto groups = field.find("groups")) {
    for (const Field& group : groups->items())
      bound.groups.push_back(ids_from_json<TalkId>(group, instance));
  }
  bound.left_out = ids_from_json<TrackId>(field.find("left_out"), instance);
  for (const Field& item : field.at("cases").items(PriceBound::most_cases))
    bound.cases.push_back(case_from(item, instance));
  return bound;
}

Json price_bound_to_json(const PriceBound& bound, const Instance& instance) {
  Json object = Json::object();
  for (const auto& group : bound.groups) object["groups"].push_back(id_list(instance, group));
  if (!bound.left_out.empty()) object["left_out"] = id_list(instance, bound.left_out);
  object["cases"] = Json::array();
  for (const PriceCase& prices : bound.cases)
    object["cases"].push_back(case_json(prices, instance));
  return object;
}

}  // namespace trackbench::formats::preferences
