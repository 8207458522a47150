// Guesses whether an unknown column, key or sheet states a scheduling rule, such as a column
// "Availability", or is harmless, such as a column "Abstract". The evidence is the words of its
// heading, and whether its values name the instance's blocks, rooms, persons, tracks or talks.

#include "formats/extra_data.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace trackbench::formats {
namespace {

// Each of these three lists holds word prefixes, separated by blanks. An entry of three letters
// must match a whole word.
constexpr std::string_view restriction_prefixes =
    "avail unavail nonavail absen away busy closed closure conflict clash forbid cannot constraint "
    "restrict penalt";
constexpr std::string_view harmless_prefixes =
    "abstract title note comment remark descri summar keyword topic email mail phone affiliat "
    "institut organisation organization countr city address url link web website doi orcid bio "
    "bios biograph photo "
    "language year page floor building location type categor status score rating submitted created "
    "modified source licen meta info readme about instruction help budget seed colo name";
constexpr std::string_view rule_prefixes =
    "block slot timeslot session room chair cochair organi present copresent speaker moderat "
    "attend "
    "capacit seat best nomin weight zone timezone order duration length rule parallel max limit "
    "maxim prefer wish track similar talk submission person parameter";

std::vector<std::string> words_of(std::string_view heading) {
  std::string spaced;
  for (const char letter : heading) {
    const bool starts_word = letter >= 'A' && letter <= 'Z' && !spaced.empty() &&
                             spaced.back() >= 'a' && spaced.back() <= 'z';
    if (starts_word) spaced += ' ';
    spaced += letter;
  }
  const std::string text = case_folded(spaced);
  const auto words = split_words(text, " _-|/.,:;?()[]0123456789");
  return {words.begin(), words.end()};
}

bool has_word(const std::vector<std::string>& words, std::string_view starts) {
  return std::ranges::any_of(split_words(starts), [&](std::string_view start) {
    return std::ranges::any_of(words, [&](const auto& word) {
      return start.size() > 3 ? word.starts_with(start) : word == start;
    });
  });
}

bool is_among(std::string_view word, std::string_view list) {
  return std::ranges::count(split_words(list), word) > 0;
}

bool is_harmless(const std::vector<std::string>& words) {
  // "Co-presenter names" would add presenters, whereas "presenter names" only describes known ones.
  const bool adds_persons = std::ranges::any_of(words, [](const std::string& word) {
    return is_among(word, "co second other further additional") || word.starts_with("copresent");
  });
  return has_word(words, harmless_prefixes) && !has_word(words, restriction_prefixes) &&
         !(adds_persons && has_word(words, rule_prefixes));
}

bool names_rule(const std::vector<std::string>& words) {
  return !is_harmless(words) &&
         (has_word(words, restriction_prefixes) || has_word(words, rule_prefixes));
}

/// Whether the values just number the rows from 0 or 1, like the index column of a data frame.
bool only_counts_rows(const std::vector<std::string>& values) {
  const auto first = parse_integer(trim(values[0]));
  if (!first || *first < 0 || *first > 1) return false;
  for (std::int64_t row = 0; row < std::ssize(values); ++row) {
    if (parse_integer(trim(values[row])) != *first + row) return false;
  }
  return values.size() > 1 || first == 0;
}

std::set<std::string> folded_cells(const WorksheetRow& row) {
  std::set<std::string> texts;
  for (const WorksheetCell& cell : row.cells()) texts.insert(case_folded(cell.stored));
  return texts;
}

}  // namespace

bool names_table_or_rule(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return !name.starts_with('#') && names_rule(words);
}

bool is_totals_label(std::string_view text) {
  constexpr std::string_view totals =
      "total totals subtotal sum overall average mean count summe gesamt insgesamt gesamtergebnis "
      "suma somme somma soma totale totaal totalt razem celkem toplam итого всего сумма 合計 合计 "
      "总计 總計 합계 σ ∑";
  const std::vector<std::string> words = words_of(text.substr(0, 100));
  if (words.empty()) return false;
  return is_among(words[0], totals) ||
         (words.size() == 2 &&
          (words[1] == "total" || (words[0] == "all" && words[1].ends_with('s'))));
}

bool is_footnote(std::string_view text, std::string_view first_name) {
  const auto is_prose = [](std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    return name.find_first_of("*#`(=") == 0 || name.starts_with("--") ||
           split_words(name).size() > 3 ||
           (!words.empty() &&
            is_among(words[0], "note notes source exported generated updated last version"));
  };
  return is_prose(trim(text)) && !is_prose(trim(first_name)) && split_words(first_name).size() < 3;
}

std::string_view ExtraData::kind_named(std::string_view text, const ExtraContext& context) {
  if (kinds_.empty()) {
    const auto add = [&](const auto& rows, std::string_view kind) {
      for (const auto& row : rows) kinds_.emplace(case_folded(row.id), kind);
    };
    for (const Block& block : data_.blocks) {
      for (const std::string& name : {block.name, block.day})
        kinds_.emplace(case_folded(name), "block");
    }
    add(data_.blocks, "block");
    add(data_.rooms, "room");
    add(data_.persons, "person");
    add(data_.tracks, "track");
    add(data_.talks, "talk");
  }
  const std::string name = case_folded(text);
  if (name.empty() || (parse_number(name) && !context.lacks_lists)) return "";
  std::string_view found;
  for (auto [entry, end] = kinds_.equal_range(name); entry != end; ++entry) {
    // Harmless: a value that names a row of the same table, or a talk's track, which is already
    // known.
    const bool is_repeat =
        entry->second == context.noun || (context.noun == "talk" && entry->second == "track");
    if (!is_repeat && (found.empty() || entry->second < found)) found = entry->second;
  }
  return found;
}

std::optional<std::string> ExtraData::reference_in(std::string_view value,
                                                   const ExtraContext& context) {
  constexpr std::size_t longest_list = 2000;
  constexpr std::size_t longest_phrase = 40;
  if (value.size() > longest_list) return std::nullopt;
  const auto sign = [&](std::string_view name, std::string_view kind) {
    return fmt::format("it names the {} {}", kind, in_quotes(trim(name)));
  };
  if (const auto kind = kind_named(value, context); !kind.empty()) return sign(value, kind);
  for (const std::string_view item : split_words(value, ",;\n")) {
    if (const auto kind = kind_named(item, context); !kind.empty()) return sign(item, kind);
  }
  if (value.size() > longest_phrase) return std::nullopt;
  for (const std::string_view word : split_words(value, " ,;/.\n")) {
    if (word.size() > 1 && !parse_number(word) && kind_named(word, context) == "block")
      return sign(word, "block");
  }
  return std::nullopt;
}

std::optional<std::string> ExtraData::sign_of_rule(const ExtraColumn& column,
                                                   const ExtraContext& context) {
  std::vector<std::string> words = words_of(column.heading);
  if (column.values.empty() || column.heading.starts_with('#')) return std::nullopt;
  if (!parse_number(column.heading)) {
    const std::string_view kind = kind_named(column.heading, context);
    if (kind == "block" || kind == "room") return fmt::format("it is named after a {}", kind);
  }
  if (is_harmless(words) ||
      (words.size() == 1 && is_totals_label(words[0]) && context.noun.empty()))
    return std::nullopt;
  std::erase_if(words, [&](const std::string& word) {
    return word == context.noun ||
           (data_.preferences && has_word({word}, "capacit seat best nomin"));
  });
  if (names_rule(words)) return "its name suggests a rule";
  if (only_counts_rows(column.values) && !has_word(words, "count number")) return std::nullopt;
  for (const std::string& value : column.values) {
    if (auto reference = reference_in(value, context)) return reference;
    if (context.lacks_numbers && parse_number(trim(value))) return "it holds numbers";
    if (context.lacks_marks && value.size() < 8 &&
        is_among(case_folded(value), "x y yes true 1 ✓ ✔"))
      return "it holds marks such as " + in_quotes(trim(value));
  }
  return std::nullopt;
}

void ExtraData::check_columns(const HeadedRows& table, const ExtraContext& context,
                              std::string_view read_by_caller) {
  int warnings_left = 20;
  for (const auto& [heading, cells] : table.other_columns()) {
    ExtraColumn column{heading.empty() ? "" : heading.name()};
    if (cells.empty() || column.heading.starts_with('#')) continue;
    if (!heading.empty() && case_folded(column.heading) == read_by_caller) continue;
    for (const WorksheetCell& cell : cells) column.values.emplace_back(cell.stored);
    const std::string subject = heading.empty()
                                    ? "the column has no heading"
                                    : "the column " + in_quotes(column.heading) + " is unknown";
    if (const auto sign = sign_of_rule(column, context)) {
      const std::string known = table.missing_headings(column.heading);
      heading.fail(
          fmt::format("{}, and may hold a rule: {}. If it does not, start its heading with #{}",
                      subject, *sign, known.empty() ? "." : known));
    }
    if (warn_ && warnings_left-- > 0) warn_(heading.remark(subject + ", and is ignored"));
  }
}

void ExtraData::check_sheet(const Worksheet& sheet, const std::string& name,
                            const std::vector<std::string_view>& headings) {
  constexpr std::size_t most_title_rows = 100;
  const std::vector<WorksheetRow> rows = sheet.rows();
  if (rows.empty()) return;
  const auto refuse = [&](const std::string& sign) {
    sheet.fail(fmt::format(
        "this table is unknown, and may hold a rule: {}. Give it the name of the table that it "
        "is, or start its name with # to have it ignored",
        sign));
  };
  bool has_headings = false;
  for (std::size_t row = 0; row < std::min(rows.size(), most_title_rows); ++row) {
    const std::set<std::string> cells = folded_cells(rows[row]);
    // This sheet is a schedule, which may be kept with its instance.
    if (cells.contains("talk") && cells.contains("block") && cells.contains("slot")) return;
    std::set<std::string> named;
    for (const std::string_view heading : headings) {
      if (heading != "name" && cells.contains(case_folded(heading))) named.emplace(heading);
    }
    has_headings = has_headings || named.size() > 1;
  }
  if (names_table_or_rule(name)) refuse("its name suggests a rule");
  if (is_harmless(words_of(name))) return;
  if (has_headings) refuse("it has the headings of one of the instance's tables");
  for (const WorksheetRow& row : rows) {
    for (const WorksheetCell& cell : row.cells()) {
      if (const auto kind = kind_named(cell.stored, {}); !kind.empty())
        refuse(fmt::format("cell {} names the {} {}", cell_address(cell.row, cell.column), kind,
                           in_quotes(trim(cell.stored))));
    }
  }
  if (warn_) warn_(sheet.remark("this table is unknown, and is ignored"));
}

void ExtraData::check_other_sheets(WorkbookReader& workbook,
                                   const std::vector<std::string_view>& own_sheets,
                                   const std::vector<std::string_view>& headings) {
  std::set<std::optional<std::size_t>> own;
  for (const std::string_view name : own_sheets) own.insert(workbook.find_sheet(name));
  for (std::size_t position = 0; position < workbook.sheet_names().size(); ++position) {
    const std::string& name = workbook.sheet_names()[position];
    if (!own.contains(position) && !name.starts_with('#'))
      check_sheet(workbook.read_sheet_at(position), name, headings);
  }
}

}  // namespace trackbench::formats
