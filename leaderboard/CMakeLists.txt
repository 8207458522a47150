trackbench_add_module(leaderboard USES validator suites
  INTERNALS base schema suites harness markup timetable LIBRARIES Boost::headers Threads::Threads)
trackbench_load_on_demand(trackbench_leaderboard zip)
trackbench_embed(leaderboard web_files web)
