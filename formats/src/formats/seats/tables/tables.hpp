#pragma once

#include <filesystem>
#include <string>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "formats/withdrawals.hpp"
#include "formats/xlsx/reader.hpp"

/// Reads and writes a `seats` instance as plain tables, in a workbook or a folder of CSV files.
/// docs/reference/tables.md describes them. All functions throw InputError.
namespace trackbench::formats::seats {

bool holds_tables(const WorkbookReader& workbook);
InstanceData instance_from_workbook(WorkbookReader& workbook, const WarningSink& warn);
std::string instance_to_workbook(const Instance& instance, const WarningSink& warn);

/// A schedule's workbook holds the same table as its CSV file, in the sheet "schedule" or else in
/// the first sheet.
Schedule schedule_from_workbook(std::string bytes, const std::string& source,
                                const Instance& instance, const WarningSink& warn,
                                Withdrawals* withdrawn);
std::string schedule_to_workbook(const Schedule& schedule, const Instance& instance,
                                 const WarningSink& warn);

bool holds_tables(const std::filesystem::path& folder);
InstanceData instance_from_folder(const std::filesystem::path& folder, const WarningSink& warn);
void write_folder(const std::filesystem::path& folder, const Instance& instance);

}  // namespace trackbench::formats::seats
