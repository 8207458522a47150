trackbench_add_module(validator USES schema)
