trackbench_add_module(generator USES validator INTERNALS base schema formats validator
  LIBRARIES Boost::headers)
