trackbench_add_module(proofs USES validator INTERNALS base schema solver LIBRARIES Boost::headers)
