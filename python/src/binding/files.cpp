#include <trackbench/export.hpp>
#include <trackbench/files.hpp>
#include <trackbench/formats.hpp>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

void bind_instance_files(py::module_& core) {
  core.def("read_instance", [](const std::string& file) {
    return compute_in_thread(
        [=](const auto& warn) { return handle_of(read_instance(file, warn)); });
  });
  core.def("parse_instance", [](const std::string& bytes) {
    return compute_in_thread(
        [=](const auto& warn) { return handle_of(parse_instance(bytes, "the instance", warn)); });
  });
  core.def("instance_json", [](const Handle<Instance>& instance) {
    return compute_in_thread(
        [=](const auto& warn) { return format_instance(*instance, InstanceFormat::Json, warn); });
  });
  core.def("write_instance", [](const Handle<Instance>& instance, const std::string& file) {
    run_in_thread([=](const auto& warn) { write_instance(file, *instance, warn); });
  });
}

void bind_schedule_files(py::module_& core) {
  core.def("read_schedule", [](const Handle<Instance>& instance, const std::string& file) {
    return compute_in_thread(
        [=](const auto& warn) { return handle_of(*instance, read_answer(file, *instance, warn)); });
  });
  core.def("parse_schedule", [](const Handle<Instance>& instance, const std::string& bytes) {
    Schedule schedule;
    Call().run(
        [&](const auto& warn) { schedule = parse_answer(bytes, "the schedule", *instance, warn); });
    return handle_of(*instance, std::move(schedule));
  });
  const auto start_in = [](const Instance& instance, Start start) {
    return std::pair(handle_of(instance, std::move(start.schedule)), start.withdrawn_rooms);
  };
  core.def("read_start", [=](const Handle<Instance>& instance, const std::string& file) {
    return compute_in_thread(
        [=](const auto& warn) { return start_in(*instance, read_start(file, *instance, warn)); });
  });
  core.def("parse_start", [=](const Handle<Instance>& instance, const std::string& bytes) {
    return compute_in_thread([=](const auto& warn) {
      return start_in(*instance, parse_start(bytes, "the start", *instance, warn));
    });
  });
  core.def("schedule_json", [](const ScheduleHandle& schedule) {
    return format_schedule(schedule->value, schedule->instance, ScheduleFormat::Json);
  });
  core.def("write_schedule", [](const ScheduleHandle& schedule, const std::string& file) {
    run_in_thread([=](const auto& warn) {
      // Only JSON can store a schedule's claims. Drop them for other formats, as `solve` does.
      const bool keeps_claims = schedule_format_of(file) == ScheduleFormat::Json;
      write_schedule(file, keeps_claims ? schedule->value : Schedule{schedule->value.sessions},
                     schedule->instance, warn);
    });
  });
}

/// Refuses a certificate that is for another instance. The library's readers do not throw in that
/// case, but return a certificate that holds only its instance digest.
CertificateHandle own_certificate(const Instance& instance, Certificate certificate,
                                  const std::string& source) {
  if (certificate.instance_digest == instance.digest())
    return handle_of(instance, std::move(certificate));
  throw SubmissionError(source + ": its instance_digest is another instance's");
}

void bind_certificate_files(py::module_& core) {
  core.def("read_certificate", [](const Handle<Instance>& instance, const std::string& file) {
    return compute_in_thread([=](const auto&) {
      return own_certificate(*instance, read_certificate(file, *instance), file);
    });
  });
  core.def("parse_certificate", [](const Handle<Instance>& instance, const std::string& bytes) {
    return compute_in_thread([=](const auto&) {
      const std::string source = "the certificate";
      return own_certificate(*instance, parse_certificate(bytes, source, *instance), source);
    });
  });
  core.def("certificate_json", [](const CertificateHandle& certificate) {
    return format_certificate(certificate->value, certificate->instance);
  });
  core.def("certificate_claims", [](const CertificateHandle& certificate) {
    const Certificate& claims = certificate->value;
    std::optional<ScheduleHandle> schedule;
    if (claims.schedule) schedule = handle_of(certificate->instance, *claims.schedule);
    return std::tuple(to_string(claims.status), to_string(claims.evidence), claims.lower_bound,
                      schedule);
  });
}

void bind_model_files(py::module_& core) {
  core.def("write_model", [](const Handle<Instance>& instance, const std::string& file,
                             bool is_paper, const std::string& extension) {
    const ModelFormat format = extension == "mps"  ? ModelFormat::Mps
                               : extension == "lp" ? ModelFormat::Lp
                                                   : ModelFormat::MiniZinc;
    const ModelSize size = compute_in_thread([=](const auto&) {
      return write_model(file, *instance, is_paper ? Model::Paper : Model::Compact, format);
    });
    return std::tuple(size.variables, size.rows, size.nonzeros);
  });
  core.def("write_cnf", [](const Handle<Instance>& instance, const std::string& file,
                           std::optional<Objective> most) {
    run_in_thread([=](const auto&) { write_cnf(file, *instance, most); });
  });
}

}  // namespace

void bind_files(py::module_& core) {
  core.def("write_file", [](const std::string& file, const std::string& bytes) {
    run_in_thread([=](const auto&) { write_file(file, bytes); });
  });
  bind_instance_files(core);
  bind_schedule_files(core);
  bind_certificate_files(core);
  bind_model_files(core);
}

}  // namespace trackbench::binding
