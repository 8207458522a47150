trackbench_add_module(harness USES validator solver models INTERNALS base schema formats generator suites
  LIBRARIES Threads::Threads)
