#include "adapters/sundials/integrator.h"

#include "adapters/sundials/system_lu.h"
#include "support/formats/method_names.h"

#include <sunlinsol/sunlinsol_dense.h>

#include <stdlib.h>

static int jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                    void *data, N_Vector work1, N_Vector work2,
                    N_Vector work3) {
  (void)dydt, (void)work1, (void)work2, (void)work3;
  const kf_system *system = kf_system_at(data, t);
  if (((const kf_sundials *)data)->problem->dense)
    return system->jacobian(system->data, N_VGetArrayPointer(y),
                            SUNDenseMatrix_Data(J)) != 0;
  kf_set_to_jacobian(J, 1, N_VGetArrayPointer(y));
  return 0;
}

static bool make_lu(kf_sundials *s) {
  const kf_system *system = &s->problem->system;
  if (!s->problem->dense)
    return kf_make_system_lu(system, s->context, &s->linear_solver, &s->matrix);
  s->matrix = SUNDenseMatrix(system->size, system->size, s->context);
  if (s->matrix)
    s->linear_solver = SUNLinSol_Dense(s->y, s->matrix, s->context);
  return s->linear_solver != NULL;
}

/* A reactor holds its own Jacobian. */
static bool make_room_for_jacobian(kf_sundials *s) {
  const size_t n = (size_t)s->problem->system.size;
  if (s->problem->reactor)
    return true;
  s->J = calloc(n * n, sizeof *s->J);
  return s->J != NULL;
}

bool kf_attach_linear_solver(kf_sundials *s) {
  const int asked = s->problem->config->native.linear_solver;
#ifdef KF_WITH_KLU
  if (asked == KF_KLU)
    return make_room_for_jacobian(s) && kf_attach_klu(s);
#endif
  if (asked == KF_GMRES)
    return make_room_for_jacobian(s) && kf_attach_gmres(s);
  return make_lu(s) &&
         !s->package->set_linear_solver(s->memory, s->linear_solver,
                                        s->matrix) &&
         !s->package->set_jacobian(s->memory, jacobian);
}
