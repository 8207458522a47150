trackbench_add_module(suites USES validator solver proofs INTERNALS base schema formats generator
  LIBRARIES trackbench_external::yaml-cpp)
trackbench_embed(suites suite_catalogue catalogue)
