#pragma once

#include <trackbench/validator.hpp>

#include "schema/wording.hpp"

namespace trackbench::validator {

/// Like `validate`, but `by` chooses whether messages refer to talks, rooms and so on by id or by
/// name.
Report validate_worded(const Instance& instance, const Schedule& schedule, schema::Wording::By by);

}  // namespace trackbench::validator
