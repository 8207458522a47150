trackbench_add_module(solver USES schema validator
  LIBRARIES Boost::headers Threads::Threads trackbench_external::cadical)
trackbench_embed(trackbench_solver minizinc_models exact/export/minizinc)
