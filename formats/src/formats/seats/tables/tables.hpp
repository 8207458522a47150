#pragma once

#include <filesystem>
#include <string>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "formats/withdrawals.hpp"
#include "formats/xlsx/reader.hpp"

/// An instance as plain tables, in a workbook or a folder of CSV files; see
/// docs/reference/tables.md. Everything throws InputError.
namespace trackbench::formats::seats {

bool holds_tables(const WorkbookReader& workbook);
InstanceData instance_from_workbook(WorkbookReader& workbook, const WarningSink& warn);
std::string instance_to_workbook(const Instance& instance, const WarningSink& warn);

/// A schedule's CSV table, as the first sheet.
Schedule schedule_from_workbook(std::string bytes, const std::string& source,
                                const Instance& instance, const WarningSink& warn,
                                Withdrawals* withdrawn);
std::string schedule_to_workbook(const Schedule& schedule, const Instance& instance,
                                 const WarningSink& warn);

bool holds_tables(const std::filesystem::path& folder);
InstanceData instance_from_folder(const std::filesystem::path& folder, const WarningSink& warn);
void write_folder(const std::filesystem::path& folder, const Instance& instance);

}  // namespace trackbench::formats::seats
