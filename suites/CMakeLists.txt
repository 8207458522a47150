trackbench_add_module(suites USES validator solver proofs INTERNALS base schema formats generator)
trackbench_embed(suites suite_catalogue catalogue)
