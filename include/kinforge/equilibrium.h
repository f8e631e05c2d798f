/* Chemical equilibrium of an ideal gas, Chapman-Jouguet detonations, and normal
 * shocks. Every species of the model may form, whatever its reactions.
 *
 * Each call replaces a state y = (T, C_1 ... C_n) by its result, and a failure
 * leaves y as it was. A result does not depend on earlier calls, bit for bit.
 * A slightly negative concentration counts as 0. */
#ifndef KINFORGE_EQUILIBRIUM_H
#define KINFORGE_EQUILIBRIUM_H

#include <kinforge/mechanism.h>
#include <kinforge/model.h>

/* A workspace. One thread may use it at a time; several may share a model. */
typedef struct kf_equilibrium kf_equilibrium;

/* The model must outlive it. Its mechanism need not, and may be NULL unless a
 * reaction balances only to a few digits: a model lists only the elements that
 * its reactions conserve exactly. */
KF_API kf_status kf_equilibrium_create(const kf_model *model,
                                       const kf_mechanism *mechanism,
                                       kf_equilibrium **equilibrium,
                                       kf_error *error);

KF_API void kf_equilibrium_free(kf_equilibrium *equilibrium);

/* NULL if the workspace is NULL. */
KF_API const kf_model *kf_equilibrium_model(const kf_equilibrium *equilibrium);

/* The two properties that keep the values which they have in y. */
typedef enum kf_hold { KF_HOLD_HP, KF_HOLD_UV, KF_HOLD_TP } kf_hold;

KF_API kf_status kf_equilibrate(kf_equilibrium *equilibrium, kf_hold hold,
                                double *y, kf_error *error);

/* The Chapman-Jouguet state of the gas y, and the wave's speed in m/s. It fails
 * with KF_SOLVE_FAILED if the gas releases no heat. */
KF_API kf_status kf_chapman_jouguet(kf_equilibrium *equilibrium, double *y,
                                    double *speed, kf_error *error);

/* The composition behind a shock. */
typedef enum kf_shocked_gas { KF_FROZEN, KF_EQUILIBRATED } kf_shocked_gas;

/* The state behind a shock that runs at `speed` m/s into the gas y at rest, and
 * the speed at which that state follows it. It fails with KF_SOLVE_FAILED below
 * the speed of sound or, in equilibrium, below the Chapman-Jouguet speed. */
KF_API kf_status kf_incident_shock(kf_equilibrium *equilibrium,
                                   kf_shocked_gas behind, double speed,
                                   double *y, double *gas_speed,
                                   kf_error *error);

/* The state in which the gas y comes to rest, when it meets a wall at
 * `gas_speed` m/s, and the speed at which the shock leaves that wall. */
KF_API kf_status kf_reflected_shock(kf_equilibrium *equilibrium,
                                    kf_shocked_gas behind, double gas_speed,
                                    double *y, double *speed, kf_error *error);

#endif
