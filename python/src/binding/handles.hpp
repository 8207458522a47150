#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <trackbench/certificate.hpp>
#include <trackbench/generator.hpp>

#include <memory>
#include <typeinfo>
#include <utility>

namespace trackbench::binding {

namespace py = pybind11;

/// A constant value that Python holds as a capsule. Unlike a bound class, a capsule cannot be made
/// half-built from Python, and work that outlives a call can share the value.
template <typename Value>
using Handle = std::shared_ptr<const Value>;

template <typename Value>
Handle<Value> handle_of(Value value) {
  return std::make_shared<const Value>(std::move(value));
}

/// Ids are positions in one instance's tables, so they never travel without it.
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

inline std::pair<Handle<Instance>, CertificateHandle> handles_of(Generated generated) {
  return {handle_of(generated.instance),
          handle_of(generated.instance, std::move(generated.certificate))};
}

}  // namespace trackbench::binding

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
