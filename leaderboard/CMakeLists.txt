find_path(TRACKBENCH_MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp)
if(NOT TRACKBENCH_MUSTACHE_INCLUDE_DIR)
  message(FATAL_ERROR "trackbench needs Mustache. On Debian, install libkainjow-mustache-dev.")
endif()

trackbench_add_module(leaderboard USES schema validator suites harness
  LIBRARIES Boost::headers Threads::Threads)
target_include_directories(trackbench_leaderboard SYSTEM PRIVATE
  "${TRACKBENCH_MUSTACHE_INCLUDE_DIR}")
trackbench_embed(trackbench_leaderboard web_files web)
