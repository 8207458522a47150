trackbench_add_module(solver USES schema validator
  LIBRARIES Boost::headers Threads::Threads trackbench_external::cadical)
