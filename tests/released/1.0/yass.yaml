solver: {type: yass, step: 1e-7, max-change: 0.01, min-step: 1e-7, fallback: rodas4, rtol: 1e-7}
