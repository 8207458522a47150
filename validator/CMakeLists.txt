trackbench_add_module(validator INTERNALS base schema formats)
