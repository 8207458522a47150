#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <trackbench/certificate.hpp>
#include <trackbench/generator.hpp>

#include <memory>
#include <optional>
#include <typeinfo>
#include <utility>

namespace trackbench::binding {

namespace py = pybind11;

/// A constant C++ value that Python holds as an opaque capsule. Unlike an object of a bound class,
/// a capsule cannot be created uninitialised from Python. The pointer is shared, so that work which
/// goes on after Ctrl-C keeps the value alive.
template <typename Value>
using Handle = std::shared_ptr<const Value>;

template <typename Value>
Handle<Value> handle_of(Value value) {
  return std::make_shared<const Value>(std::move(value));
}

/// A schedule or certificate together with its instance. Their ids are positions in that instance's
/// tables, and mean nothing without it.
template <typename Value>
struct OfInstance {
  Instance instance;
  Value value;
};
using ScheduleHandle = Handle<OfInstance<Schedule>>;
using CertificateHandle = Handle<OfInstance<Certificate>>;

template <typename Value>
Handle<OfInstance<Value>> handle_of(Instance instance, Value value) {
  return handle_of(OfInstance<Value>{std::move(instance), std::move(value)});
}

/// Python passes None for a built-in family.
using GivenGenerator = std::optional<Generator>;

inline std::pair<Handle<Instance>, CertificateHandle> handles_of(Generated generated) {
  return {handle_of(generated.instance),
          handle_of(generated.instance, std::move(generated.certificate))};
}

}  // namespace trackbench::binding

/// Converts between a Handle and a Python capsule.
template <typename Value>
struct pybind11::detail::type_caster<trackbench::binding::Handle<Value>> {
  using Handle = trackbench::binding::Handle<Value>;
  PYBIND11_TYPE_CASTER(Handle, const_name("object"));

  bool load(handle source, bool /*convert*/) {
    if (PyCapsule_IsValid(source.ptr(), typeid(Value).name()) == 0) return false;
    value = *held_by(source.ptr());
    return true;
  }

  static handle cast(Handle source, return_value_policy /*policy*/, handle /*parent*/) {
    return capsule(new Handle(std::move(source)), typeid(Value).name(),
                   [](PyObject* dying) { delete held_by(dying); })
        .release();
  }

 private:
  static Handle* held_by(PyObject* holder) {
    return static_cast<Handle*>(PyCapsule_GetPointer(holder, typeid(Value).name()));
  }
};
