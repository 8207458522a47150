trackbench_add_module(generator USES schema validator LIBRARIES Boost::headers Threads::Threads)
