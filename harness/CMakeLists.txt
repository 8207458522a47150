trackbench_add_module(harness USES schema validator suites LIBRARIES Threads::Threads)
