trackbench_add_module(harness USES schema validator LIBRARIES Threads::Threads)
