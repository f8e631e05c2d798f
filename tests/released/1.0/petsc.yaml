solver: {type: petsc, rtol: 1e-7, atol: 1e-15, petsc-options: -ts_type rosw}
