# The ChemGen paper's first configuration.
decorators:
  scalar_function: "float"
  scalar_parameter: "float"
  device_option: ""
  const_option: ""
