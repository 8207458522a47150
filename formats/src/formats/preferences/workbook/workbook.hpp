#pragma once

#include <string>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "formats/withdrawals.hpp"
#include "formats/xlsx/reader.hpp"

/// Reads and writes CoSPLib's workbooks, which docs/reference/workbooks.md describes. All functions
/// throw InputError.
namespace trackbench::formats::preferences {

InstanceData instance_from_workbook(WorkbookReader& workbook, const WarningSink& warn);
std::string instance_to_workbook(const Instance& instance, const WarningSink& warn);

Schedule schedule_from_workbook(std::string bytes, const std::string& source,
                                const Instance& instance, const WarningSink& warn,
                                Withdrawals* withdrawn);
std::string schedule_to_workbook(const Schedule& schedule, const Instance& instance,
                                 const WarningSink& warn);

}  // namespace trackbench::formats::preferences
