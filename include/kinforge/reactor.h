/* A reactor gives a model's raw parts to a host that has its own solver.
 *
 * The state is y = (T, C_1 ... C_n), in K and kmol/m^3. A reactor owns
 * workspace, so one thread may use it at a time. Its model must outlive it.
 * Calls that return a bare status give KF_SOLVE_FAILED if a result is not
 * finite. */
#ifndef KINFORGE_REACTOR_H
#define KINFORGE_REACTOR_H

#include <kinforge/model.h>
#include <kinforge/system.h>

typedef enum kf_reactor_kind {
  KF_CONSTANT_VOLUME,
  KF_CONSTANT_PRESSURE,
  KF_CONSTANT_ENTHALPY_DENSITY,
  KF_ISOTHERMAL,

  /* Open reactors at the pressure of their feed. The second is also held at its
   * temperature. */
  KF_STIRRED,
  KF_STIRRED_ISOTHERMAL,

  /* At constant T and P, as is the gas in a heated flow reactor. */
  KF_ISOTHERMAL_CONSTANT_PRESSURE
} kf_reactor_kind;

typedef struct kf_reactor kf_reactor;

KF_API kf_status kf_reactor_create(const kf_model *model, kf_reactor_kind kind,
                                   kf_reactor **reactor, kf_error *error);
KF_API void kf_reactor_free(kf_reactor *reactor);

/* The length of y: one more than the number of species. */
KF_API int kf_reactor_size(const kf_reactor *reactor);

KF_API const kf_model *kf_reactor_model(const kf_reactor *reactor);

/* Copies constant sources, laid out as y is: energy in W/m^3, then each
 * species in kmol/(m^3 s). NULL removes them. */
KF_API void kf_reactor_set_forcing(kf_reactor *reactor, const double *forcing);

/* For a mechanism with fractional orders, whose derivatives are infinite at
 * zero: below this concentration, the source and Jacobian follow a smooth curve
 * through zero. Set it to your solver's absolute tolerance. It starts as 0, for
 * exact rates. */
KF_API void kf_reactor_set_trace(kf_reactor *reactor, double concentration);

/* Copies a factor for each reaction, which multiplies both its forward and its
 * reverse rate. NULL removes them. Evaluations with them are about three times
 * slower. */
KF_API void kf_reactor_set_multipliers(kf_reactor *reactor,
                                       const double *multipliers);

/* Copies a stirred reactor's feed, which is a state laid out as y is. The
 * residence time is the reactor's mass over the mass flow. Until this is
 * called, nothing flows. It leaves no Jacobian for other calls to reuse. */
KF_API kf_status kf_reactor_set_feed(kf_reactor *reactor, const double *feed,
                                     double residence_time, kf_error *error);

KF_API kf_status kf_reactor_source(kf_reactor *reactor, const double *y,
                                   double *dydt);

/* The same for `count` states that lie one after another, several at a time on
 * vector lanes. A result does not depend on the other states, and is within
 * round-off of kf_reactor_source's. With forcing or a feed there is no gain. */
KF_API kf_status kf_reactor_source_cells(kf_reactor *reactor, size_t count,
                                         const double *y, double *dydt);

/* Fills whichever are not NULL: each species' net production rate and each
 * reaction's net rate of progress in kmol/(m^3 s), and the heat release in
 * W/m^3. Forcing and expansion are left out. */
KF_API kf_status kf_reactor_rates(kf_reactor *reactor, const double *y,
                                  double *production, double *progress,
                                  double *heat_release);

/* Mixture-averaged transport, for `count` states that lie one after another and
 * share vector lanes. Each gets size + 1 values: viscosity in Pa s,
 * conductivity in W/(m K), then each species' diffusion coefficient in m^2/s,
 * for a gradient of mole fraction. A count of 0 only checks that the model has
 * the data. */
KF_API kf_status kf_reactor_transport(kf_reactor *reactor, size_t count,
                                      const double *y, double *properties,
                                      kf_error *error);

/* Multicomponent transport, for states as above, of n species. Either output
 * may be NULL.
 *
 * In `thermal`, each state gets n + 1 values: the conductivity in W/(m K), then
 * each species' thermal diffusion coefficient DT in kg/(m s). The Soret mass
 * flux is -DT grad ln T.
 *
 * In D, each state gets n * n diffusion coefficients in m^2/s, as Cantera and
 * CHEMKIN define them. D[k + j * n] is for species k's flux and species j's
 * gradient. Their cost grows as n^3, so prefer the next call for fluxes. */
KF_API kf_status kf_reactor_multicomponent(kf_reactor *reactor, size_t count,
                                           const double *y, double *thermal,
                                           double *D, kf_error *error);

/* Mass fluxes by multicomponent diffusion, in kg/(m^2 s), without the Soret
 * flux. For each state, grad_X holds the gradients of the n mole fractions in
 * 1/m, in one direction after another. The fluxes are laid out alike, may
 * overwrite the gradients, and sum to zero in each direction. */
KF_API kf_status kf_reactor_diffusion_fluxes(kf_reactor *reactor, size_t count,
                                             const double *y, int directions,
                                             const double *grad_X,
                                             double *fluxes, kf_error *error);

/* The exact Jacobian, by columns: J[i + j * size] is df_i/dy_j. */
KF_API kf_status kf_reactor_jacobian(kf_reactor *reactor, const double *y,
                                     double *J);

/* For a host whose unknowns are the concentrations alone: J[i + j * n] is the
 * derivative of species i's production rate in C_j, with T following from a
 * fixed internal energy per volume, whatever the reactor's kind. It leaves no
 * Jacobian for other calls to reuse. */
KF_API kf_status kf_reactor_species_jacobian(kf_reactor *reactor,
                                             const double *y, double *J);

/* Returns the number of entries in the Jacobian's compressed sparse rows, and
 * fills row_starts (size + 1 values) and columns unless they are NULL. The
 * pattern is fixed, sorted, and holds the diagonal. */
KF_API int kf_reactor_pattern(const kf_reactor *reactor, int *row_starts,
                              int *columns);
KF_API kf_status kf_reactor_jacobian_csr(kf_reactor *reactor, const double *y,
                                         double *values);

/* In the next two, a NULL y reuses the Jacobian of the last call that made
 * one. */
KF_API kf_status kf_reactor_jacobian_times(kf_reactor *reactor, const double *y,
                                           const double *v, double *Jv);

/* Factors shift * I - J without pivoting. If that fails, try a larger shift. */
KF_API kf_status kf_reactor_factor(kf_reactor *reactor, const double *y,
                                   double shift);

/* Overwrites x with the solution for the last factorisation, whatever other
 * calls have come since. Without one, it fills x with NaN and returns
 * KF_BAD_INPUT. */
KF_API kf_status kf_reactor_solve(kf_reactor *reactor, double *x);

/* The next two serve sensitivities. In them a NULL y reuses
 * the last Jacobian's state, provided that nothing has been evaluated since.
 *
 * The first adds the derivative of dy/dt in ln k to `sum`, where k is a
 * reaction's multiplier. */
KF_API kf_status kf_reactor_add_rate_slope(kf_reactor *reactor, const double *y,
                                           int reaction, double *sum);

/* Fills whichever are not NULL: the derivatives of v . dy/dt in y, and in each
 * reaction's ln k. */
KF_API kf_status kf_reactor_adjoint(kf_reactor *reactor, const double *y,
                                    const double *v, double *by_state,
                                    double *by_rates);

/* The reactor as a system, which lives as long as the reactor does. Its factor
 * and solve are kf_reactor_factor and kf_reactor_solve, on the same factors. */
KF_API const kf_system *kf_reactor_system(kf_reactor *reactor);

#endif
