trackbench_add_module(proofs USES validator INTERNALS base schema formats solver models LIBRARIES Boost::headers)
