trackbench_add_module(schema LIBRARIES
  tomlplusplus::tomlplusplus trackbench_external::md trackbench_external::csv)
target_compile_definitions(trackbench_schema PRIVATE TRACKBENCH_VERSION="${PROJECT_VERSION}")
trackbench_embed(trackbench_schema json_schemas json-schemas)
