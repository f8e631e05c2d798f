/* A system's own factor and solve, as a direct SUNLinearSolver. */
#pragma once

#include <kinforge/system.h>

#include <sundials/sundials_linearsolver.h>

#include <stdbool.h>

/* The system is copied. Returns false, with both NULL, if memory runs out. */
bool kf_make_system_lu(const kf_system *system, SUNContext context,
                       SUNLinearSolver *solver, SUNMatrix *matrix);

/* Whether it is such a solver's matrix, for this system's data and size. */
bool kf_is_matrix_of(SUNMatrix matrix, const kf_system *system);

/* Makes that matrix a multiple of the Jacobian at y. */
void kf_set_to_jacobian(SUNMatrix matrix, double multiple, const double *y);
