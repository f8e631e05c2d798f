/* The ordinary differential equation dy/dt = f(t, y), as every solver sees it.
 */
#ifndef KINFORGE_SYSTEM_H
#define KINFORGE_SYSTEM_H

#include <stddef.h>

/* Only size and source are required. A callback returns 0 on success; anything
 * else makes the solver try a smaller step. */
typedef struct kf_system {
  size_t struct_size; /* sizeof(kf_system) */
  int size;           /* the number of unknowns */
  void *data;         /* handed to every callback */

  int (*source)(void *data, const double *y, double *dydt);

  /* Fills J[i + j * size] with df_i/dy_j. Without it, finite differences are
   * used. */
  int (*jacobian)(void *data, const double *y, double *J);

  /* Factors shift * I - J(y). A NULL y asks for the J of the last call again.
   * solve then overwrites x with the solution. Give both or neither.
   * Without them, a dense LU with pivoting is used. */
  int (*factor)(void *data, const double *y, double shift);
  int (*solve)(void *data, double *x);

  /* Moves y back onto a constraint that the earlier state `before` met. */
  void (*project)(void *data, const double *before, double *y);

  /* With your own factor: 1 or -1, the sign of the last determinant. From it
   * the native solvers learn when a step would damp a mode that grows. */
  int (*determinant_sign)(void *data);

  /* Not 0 if y is T and concentrations, as in a reactor's system. The default
   * atol then suits a gas, and follows the radicals of a slow ignition. */
  int is_gas;

  /* Give this if f depends on t. It is told the time that the next calls of
   * source, jacobian and factor are for. */
  void (*set_time)(void *data, double t);
} kf_system;

#endif
