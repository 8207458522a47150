trackbench_add_module(leaderboard USES validator suites
  INTERNALS base schema suites harness markup timetable
  LIBRARIES Boost::headers Threads::Threads trackbench_external::zip)
trackbench_embed(leaderboard web_files web)
configure_file("${PROJECT_SOURCE_DIR}/LICENSE" licence/MIT COPYONLY)
trackbench_embed(leaderboard own_licence "${CMAKE_CURRENT_BINARY_DIR}/licence")
