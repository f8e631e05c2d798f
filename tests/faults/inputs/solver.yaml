solver: {rtol: 1e-4}
