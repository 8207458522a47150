#pragma once

#include <optional>
#include <vector>

#include <fmt/format.h>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "schema/id_index.hpp"

/// Reading and writing the tables of an instance's JSON file.
namespace trackbench::formats {

/// The keys that a JSON object may have. In version 1 of the format, `check` only warns of an
/// unknown key. In version 2 an unknown key is an error.
struct KnownKeys {
  int version;
  std::vector<std::string_view> keys;

  void check(const Field& table) const {
    version == 1 ? table.expect_keys(keys) : table.allow_only(keys);
  }
};

/// Reads one table of the file. The constructor reads only ids and names, so that the ids of all
/// tables are known before `read_rows` resolves any reference.
template <typename Id, typename Row>
class JsonTable {
 public:
  JsonTable(const Field& list, std::int64_t most, const KnownKeys& keys, Table<Id, Row>& table)
      : fields_(list.items(most)), keys_(keys), table_(table), index_(table, fields_.size()) {
    table = Table<Id, Row>(static_cast<int>(fields_.size()));
    for (const Id id : table.ids()) {
      const Field& field = fields_[index_of(id)];
      keys.check(field);
      table[id].id = field.at("id").id();
      table[id].name = field.text_at("name");
      if (!index_.insert(id)) {
        field.at("id").fail(
            fmt::format("the {} id {} is used twice", id_kind(Id()).word, in_quotes(table[id].id)));
      }
    }
  }

  template <typename Read>
  void read_rows(const Read& read) {
    for (const Id id : table_.ids()) read(fields_[index_of(id)], table_[id]);
  }

  const std::vector<Field>& fields() const { return fields_; }
  const KnownKeys& keys() const { return keys_; }
  const Field& field_of(Id id) const { return fields_[index_of(id)]; }

  Id reference(const Field& field) const { return reference(field.id(), field); }

  /// Looks up an id that is given as a key. Errors point at `field`, the value of that key.
  Id reference(std::string_view text, const Field& field) const {
    if (const auto id = index_.find(text)) return *id;
    std::vector<std::string_view> ids;
    for (const Row& row : table_) ids.push_back(row.id);
    field.fail(unknown_id_complaint(id_kind(Id()).word, text, ids));
  }

  std::vector<Id> references(const std::optional<Field>& list) const {
    std::vector<Id> ids;
    if (!list) return ids;
    const std::vector<Field> items = list->items();
    ids.reserve(items.size());
    for (const Field& item : items) ids.push_back(reference(item));
    return ids;
  }

 private:
  std::vector<Field> fields_;
  KnownKeys keys_;
  Table<Id, Row>& table_;
  schema::IdIndex<Id, Row> index_;
};

inline std::optional<int> optional_count(const Field& table, std::string_view key,
                                         std::int64_t least, std::int64_t most) {
  const auto field = table.find(key);
  return field ? std::optional(static_cast<int>(field->integer(least, most))) : std::nullopt;
}

template <typename Id>
std::vector<Id> ids_from_json(const std::optional<Field>& list, const Instance& instance) {
  std::vector<Id> ids;
  if (!list) return ids;
  for (const Field& item : list->items()) ids.push_back(id_from_json<Id>(item, instance));
  return ids;
}

template <typename Id>
Json id_list(const Instance& instance, const std::vector<Id>& ids) {
  Json list = Json::array();
  for (const Id id : ids) list.push_back(id_text(instance, id));
  return list;
}

template <typename Id>
void add_ids_if_any(Json& row, const char* key, const std::vector<Id>& ids,
                    const Instance& instance) {
  if (!ids.empty()) row[key] = id_list(instance, ids);
}

template <typename Id, typename Row, typename Fill>
void write_table(JsonFileWriter& writer, std::string_view key, const Table<Id, Row>& table,
                 Fill fill) {
  writer.begin_rows(key);
  for (const Row& row : table) {
    Json object;
    object["id"] = row.id;
    if (!row.name.empty()) object["name"] = row.name;
    fill(row, object);
    writer.row(object);
  }
  writer.end_rows();
}

}  // namespace trackbench::formats
