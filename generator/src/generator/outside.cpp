// Families whose generator is the user's own program or function. Nothing that it answers is
// trusted: the instance is read like a file, the schedule is validated, and each request is made
// twice. docs/reference/outside-families.md describes the protocol.
#include "generator/outside.hpp"

#include <mutex>
#include <set>

#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/sha256.hpp"
#include "base/text.hpp"
#include "formats/instance_formats.hpp"
#include "formats/schedule_json.hpp"
#include "generator/family.hpp"

namespace trackbench::generator {
namespace {

/// The first replicate gets the recipe's seed itself. Every other seed is a hash, from which a
/// secret cannot be recovered.
std::uint64_t seed_for(const InstanceRequest& request) {
  constexpr std::uint64_t seed_limit = std::uint64_t{1} << 53;
  if (request.secret.empty() && request.replicate == 1 && request.seed < seed_limit)
    return request.seed;
  const std::vector<std::uint32_t> key = RandomStreams(request).key("outside generator");
  return (std::uint64_t{key[0]} << 32 | key[1]) % seed_limit;
}

std::string request_json(const InstanceRequest& request) {
  Json settings = Json::object();
  for (const auto& [key, text] : request.settings) settings[key] = setting_value(text);
  return json_line({{"seed", seed_for(request)}, {"settings", settings}}) + "\n";
}

BuiltInstance read_answer(std::string answer, const WarningSink& warn) {
  const std::string source = "its output";
  if (trim(answer).empty()) throw InputError("it wrote nothing");
  const Document document = Document::from_json(std::move(answer), source, warn);
  const Field root = document.root();
  if (const auto refusal = root.find("refusal"))
    throw Refusal("the generator refuses these settings: " + printable(refusal->text()));
  const std::optional<Field> wrapped = root.find("instance");
  if (wrapped) root.allow_only({"instance", "schedule"});
  const Instance instance = formats::instance_from_json(wrapped.value_or(root), source, warn);
  BuiltInstance built{instance.data(), {.evidence = plain_evidence(instance.problem())}};
  if (const auto given = wrapped ? root.find("schedule") : std::nullopt) {
    const Schedule schedule = formats::schedule_from_json(*given, instance);
    const Report report = validate(instance, schedule);
    if (!report.violations.empty()) {
      throw InputError(fmt::format("its schedule has {}. The first, of {}: {}",
                                   counted(std::ssize(report.violations), "violation"),
                                   to_string(report.violations[0].rule),
                                   report.violations[0].message));
    }
    if (report.holds_schedule) built.certificate.schedule = Schedule{schedule.sessions};
  }
  return built;
}

/// Unlike the instance's own digest, this covers its names and the order of its rows.
std::string digest_of(const Instance& instance) {
  InstanceData data = instance.data();
  data.name.clear();
  data.provenance.reset();
  return sha256_digest(format_instance(Instance(std::move(data)), InstanceFormat::Json));
}

class OutsideFamily {
 public:
  OutsideFamily(GeneratorFunction function, WarningSink warn)
      : function_(std::move(function)), warn_(std::move(warn)) {}

  Generated generate(const InstanceRequest& unchecked) {
    const InstanceRequest request = checked_request(unchecked);
    const std::string question = request_json(request);
    const auto ask = [&] {
      const auto warn_once = [&](const std::string& remark) { this->warn_once(remark); };
      try {
        return finish_instance(request, read_answer(function_(question), warn_once));
      } catch (const Refusal&) {
        note_answer(question, "a refusal");
        throw;
      }
    };
    try {
      Generated generated = ask();
      if (note_answer(question, digest_of(generated.instance)))
        note_answer(question, digest_of(ask().instance));
      return generated;
    } catch (const Refusal&) {
      throw;
    } catch (const InputError& error) {
      throw GeneratorFailure(
          fmt::format("the generator failed on {}: {}", printable(request.name), error.what()));
    }
  }

 private:
  /// Returns whether this is the first answer to the question. Throws if an earlier one differs.
  bool note_answer(const std::string& question, const std::string& digest) {
    const std::scoped_lock lock(mutex_);
    const auto [first, is_first] = digests_.try_emplace(question, digest);
    if (first->second == digest) return is_first;
    throw InputError(
        "it gave two different answers for the same seed and settings. Draw all random numbers "
        "from the seed, and do not rely on the order of a set or on the clock");
  }

  /// A mistake in the generator would otherwise be reported for every instance.
  void warn_once(const std::string& remark) {
    std::unique_lock lock(mutex_);
    const bool is_new = remarks_.insert(remark).second;
    lock.unlock();
    if (is_new && warn_) warn_("the generator: " + remark);
  }

  GeneratorFunction function_;
  WarningSink warn_;
  std::mutex mutex_;
  std::map<std::string, std::string> digests_;  ///< Of the first answer to each question.
  std::set<std::string> remarks_;
};

void refuse_tables(const Json& value) {
  if (value.is_object() || value.is_null())
    throw InputError("a setting is a number, a text, true, false, or a list of these");
  if (!value.is_array()) return;
  for (const Json& item : value) refuse_tables(item);
}

}  // namespace

std::string setting_text(const Json& value) {
  refuse_tables(value);
  const auto* const text = value.get_ptr<const std::string*>();
  return text != nullptr && !Json::accept(*text) ? *text : json_line(value);
}

Json setting_value(const std::string& text) {
  if (!Json::accept(text)) return text;
  // The reader of documents limits the nesting, which the parser below does not.
  Document::from_json(text, "the value");
  return Json::parse(text);
}

Json setting_value(const Field& field) {
  if (field.is_text()) return field.text();
  if (field.is_list()) {
    Json items = Json::array();
    for (const Field& item : field.items()) items.push_back(setting_value(item));
    return items;
  }
  const Json value = field.is_table() ? Json() : setting_value(std::string(field.spelling()));
  if (!value.is_number() && !value.is_boolean())
    field.fail("expected a finite number, a text, true, false or a list");
  return field.is_float() ? Json(value.get<double>()) : value;
}

}  // namespace trackbench::generator

namespace trackbench {

Generator outside_generator(GeneratorFunction function, WarningSink warn) {
  const auto family =
      std::make_shared<generator::OutsideFamily>(std::move(function), std::move(warn));
  return std::make_shared<Generator::element_type>(
      [family](const InstanceRequest& request) { return family->generate(request); });
}

}  // namespace trackbench
