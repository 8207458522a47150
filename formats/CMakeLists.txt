trackbench_add_module(formats INTERNALS base schema
  LIBRARIES EXPAT::EXPAT trackbench_external::zip trackbench_external::xlsxwriter)
