trackbench_add_module(base LIBRARIES
  Threads::Threads tomlplusplus::tomlplusplus trackbench_external::md trackbench_external::csv
  trackbench_external::utf8proc)
target_compile_definitions(trackbench_base PRIVATE TRACKBENCH_VERSION="${PROJECT_VERSION}")
