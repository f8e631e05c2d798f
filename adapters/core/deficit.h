/* A negative concentration follows the same equations as any other, and mostly
 * decays. But in an explosive gas a negative pool of radicals grows just as a
 * positive one does. So a cell whose deficit grows is solved again without it,
 * and the atoms that are owed then come out of the result. */
#pragma once

#include "adapters/core/batch.h"
#include "adapters/core/elements.h"

/* Whether a species starts negative, or is drained by forcing. */
bool kf_is_in_debt(const kf_batch *batch, const kf_ticket *ticket);

/* The sum of y's negative concentrations, as a positive number. */
double kf_deficit_of(const kf_model *model, const double *y);

/* How much of that neither the start nor the forcing accounts for. */
double kf_new_deficit(const kf_batch *batch, const kf_ticket *ticket,
                      const double *y);

/* Fills the clean ticket's start and forcing with the ticket's, less the
 * negative amounts. */
void kf_set_deficit_aside(const kf_batch *batch, const kf_ticket *ticket,
                          const kf_ticket *clean);

/* Also sets aside the slight drains on species that are negative in `sunk`, or
 * on all if that is NULL. Returns whether there was any. */
bool kf_hold_back_drains(const kf_batch *batch, const double *sunk,
                         const kf_ticket *clean);

/* Takes what was set aside out of y, the clean ticket's result. */
void kf_repay_deficit(const kf_batch *batch, const kf_ticket *ticket,
                      const kf_ticket *clean, const kf_elements *elements,
                      double *y);
