trackbench_add_module(models USES validator INTERNALS base schema formats solver LIBRARIES Boost::headers)
trackbench_embed(models minizinc_models minizinc)
