trackbench_add_module(solver USES validator INTERNALS base schema
  LIBRARIES Boost::headers Threads::Threads trackbench_external::cadical)
