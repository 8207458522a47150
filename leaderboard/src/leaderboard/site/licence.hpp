#pragma once

#include <string>

#include <trackbench/instance.hpp>

/// CoSPLib's licence requires its notice to accompany every copy of its instances.
namespace trackbench::leaderboard {

constexpr const char* cosplib_licence_path = "licences/CoSPLib.txt";
constexpr const char* cosplib_credit =
    "The conferences from CoSPLib (Kheiri, Pylyavskyy and Jacko) are under its MIT licence.";

std::string cosplib_licence();

/// Recognises an instance by its digest or by its name, since a copy with other weights has another
/// digest.
bool is_from_cosplib(const Instance& instance);

}  // namespace trackbench::leaderboard
