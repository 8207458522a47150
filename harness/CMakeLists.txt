trackbench_add_module(harness USES validator solver models INTERNALS base schema formats generator suites
  LIBRARIES Threads::Threads)
# Time limits are scaled by the time of this workload, so a debug build must not slow it down.
set_source_files_properties(src/harness/speed/workload.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "-O2;-fno-tree-vectorize;-fno-sanitize=all;-U_GLIBCXX_ASSERTIONS")
