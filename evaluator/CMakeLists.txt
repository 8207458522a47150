trackbench_add_module(evaluator USES validator INTERNALS base schema solver)
