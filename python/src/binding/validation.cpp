#include <trackbench/timetable.hpp>
#include <trackbench/validator.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

/// A validator's report, kept with its schedule so that its JSON and text can be produced on
/// request.
struct Verdict {
  ScheduleHandle schedule;
  Report report;
};

}  // namespace

void bind_validation(py::module_& core) {
  core.def("validate", [](const ScheduleHandle& schedule) {
    Report report;
    Call().run([&](const auto&) { report = validate(schedule->instance, schedule->value); });
    const bool is_valid = report.valid();
    const auto objective = report.holds_schedule ? std::optional(report.objective) : std::nullopt;
    return std::tuple(handle_of(Verdict{schedule, std::move(report)}), is_valid, objective);
  });
  core.def("report_json", [](const Handle<Verdict>& verdict) {
    return report_json(verdict->report, verdict->schedule->instance, verdict->schedule->value);
  });
  core.def("report_text", [](const Handle<Verdict>& verdict) {
    return report_text(verdict->report, verdict->schedule->instance, verdict->schedule->value);
  });
  core.def("check_certificate", [](const CertificateHandle& certificate) {
    std::string json;
    Call call;
    call.run([&](const auto&) {
      const CertificateReport report = check_certificate(certificate->instance, certificate->value,
                                                         [&] { return call.should_stop(); });
      json = report_json(report, certificate->instance, certificate->value);
    });
    return json;
  });
  core.def("timetable_text", [](const ScheduleHandle& schedule, int width) {
    return compute_in_thread([=](const auto&) {
      return timetable_text(schedule->instance, schedule->value, {.width = width});
    });
  });
  core.def("timetable_page", [](const ScheduleHandle& schedule) {
    return compute_in_thread(
        [=](const auto&) { return timetable_page(schedule->instance, schedule->value); });
  });
  core.def("programme_page", [](const ScheduleHandle& schedule) {
    return compute_in_thread(
        [=](const auto&) { return programme_page(schedule->instance, schedule->value); });
  });
}

}  // namespace trackbench::binding
