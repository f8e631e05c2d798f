language: c
integrators: [rodas4, ros3]
linear-solvers: [sparse]
transport: on
