transport: multicomponent
integrators: none
decorators: {scalar_function: float}
