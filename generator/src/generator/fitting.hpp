#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/generator.hpp>

/// Fitting a family to a given instance, for `generate --like`. Each problem estimates the settings
/// in its own estimate.cpp, and fitting.cpp refines the estimate.
namespace trackbench::generator {

/// The features of an instance, by name.
using FeatureValues = std::map<std::string_view, double>;

/// A setting that is adjusted until a feature of the generated instances matches the original's.
struct TunedSetting {
  std::string key;
  std::string_view feature;
  /// If true, the feature is roughly proportional to the setting, and otherwise to (1 - setting).
  bool raises_feature = true;
};

/// A first guess at the settings, and which of them to refine with trial instances.
struct Estimate {
  InstanceRequest request;
  std::vector<TunedSetting> tuned;

  /// Sets a number, rounded and clamped to the range of the setting.
  void set(const std::string& key, double value);
  void set(const std::string& key, const std::vector<int>& list);
  double get(const std::string& key) const;
  /// Marks a setting for tuning, with this starting value.
  void tune(const TunedSetting& setting, double value);
};

/// The tracks that have talks, with the largest first.
std::vector<TrackId> tracks_by_size(const Instance& instance);

/// Estimates what both problems share: blocks, rooms, track sizes and talks per presenter.
Estimate common_estimate(const Instance& instance, const FeatureValues& features);

namespace seats {
/// If `family` is empty, the function chooses one.
Estimate estimate(const Instance& instance, const FeatureValues& features,
                  const std::string& family);
}
namespace preferences {
Estimate estimate(const Instance& instance, const FeatureValues& features,
                  const std::string& family);
}

}  // namespace trackbench::generator
