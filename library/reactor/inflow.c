#include "library/reactor/inflow.h"

#include "library/model/model.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/linear/dense_lu.h"

enum { DENSITY_TERM, PRESSURE_TERM, TEMPERATURE_TERM, TERMS };

typedef struct term {
  double *u, *v;
  double *response;   /* of the closed reactor's factors to u */
  double *factored_v; /* which a later Jacobian leaves alone */
} term;

struct kf_inflow {
  const kf_model *model;
  kf_call *closed;
  int size;
  double rate; /* 1 / tau */
  double *feed;
  double feed_pressure;
  double *per_kg; /* the feed's enthalpy and moles */
  double *forcing;
  term terms[TERMS];
  double capacitance[TERMS * TERMS], pivots[TERMS];
};

kf_inflow *kf_new_inflow(kf_arena *arena, const kf_model *model,
                         kf_call *closed) {
  const int size = model->species_count + 1;
  kf_inflow *in = KF_NEW(arena, kf_inflow, 1);
  *in = (kf_inflow){model,
                    closed,
                    size,
                    .feed = KF_NEW(arena, double, size),
                    .per_kg = KF_NEW(arena, double, size),
                    .forcing = KF_NEW(arena, double, size)};
  for (int k = 0; k < TERMS; k++)
    in->terms[k] =
        (term){KF_NEW(arena, double, size), KF_NEW(arena, double, size),
               KF_NEW(arena, double, size), KF_NEW(arena, double, size)};
  kf_copy(model->molar_masses, in->terms[DENSITY_TERM].v + 1, size - 1);
  in->terms[TEMPERATURE_TERM].v[0] = -1;
  return in;
}

bool kf_set_inflow(kf_inflow *in, const double *feed, double residence_time,
                   kf_error *error) {
  if (!(residence_time >= 1e-15 && residence_time <= 1e15))
    return kf_fail(
        error, KF_BAD_INPUT,
        "the residence time must lie between 1e-15 and 1e15 s, but is %g",
        residence_time);
  if (!feed || !kf_is_physical(in->model, feed))
    return kf_fail(error, KF_BAD_INPUT, "the feed is not physical: %s",
                   feed ? kf_state_fault(in->model, feed).text : "it is NULL");
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(in->model, feed, properties);
  kf_copy(feed, in->feed, in->size);
  in->feed_pressure = kf_pressure_of(in->model, feed);
  in->rate = 1 / residence_time;
  in->per_kg[0] = properties[KF_ENTHALPY];
  for (int i = 1; i < in->size; i++) {
    in->per_kg[i] = feed[i] / properties[KF_DENSITY];
    in->terms[PRESSURE_TERM].u[i] = in->rate * feed[i];
  }
  if (in->closed->kind == KF_AT_CONSTANT_PRESSURE_AND_TEMPERATURE)
    in->terms[TEMPERATURE_TERM].u[0] = in->rate;
  return true;
}

/* Over the feed's. */
static double relative_pressure(const kf_inflow *in, const double *y) {
  return kf_pressure_of(in->model, y) / in->feed_pressure;
}

static kf_call fed_call(kf_inflow *in, const double *y) {
  const double *own = in->closed->forcing;
  const double mass_flow = in->rate * kf_density_of(in->model, y);
  for (int i = 0; i < in->size; i++)
    in->forcing[i] = mass_flow * in->per_kg[i] + (own ? own[i] : 0);
  kf_call fed = *in->closed;
  fed.forcing = in->forcing;
  return fed;
}

static void add_multiple(const kf_inflow *in, double factor, const double *x,
                         double *sum) {
  kf_eliminate(x, -factor, 0, in->size, sum);
}

static void draw_to_feed(const kf_inflow *in, const double *y, double *dydt) {
  if (in->rate == 0)
    return;
  add_multiple(in, 1 - relative_pressure(in, y), in->terms[PRESSURE_TERM].u,
               dydt);
  dydt[0] += in->terms[TEMPERATURE_TERM].u[0] * (in->feed[0] - y[0]);
}

void kf_inflow_source(kf_inflow *in, const double *y, double *dydt) {
  kf_call fed = fed_call(in, y);
  in->model->one_lane->source(&fed, y, dydt);
  draw_to_feed(in, y, dydt);
}

void kf_inflow_linearise(kf_inflow *in, const double *y, double *dydt) {
  double *by_density = in->terms[DENSITY_TERM].u;
  double *pressure_derivatives = in->terms[PRESSURE_TERM].v;
  const double density = kf_density_of(in->model, y);
  const double pressure = in->rate > 0 ? relative_pressure(in, y) : 0;
  const double M = kf_total_concentration(in->model, y);
  kf_call fed = fed_call(in, y);
  in->model->one_lane->source(in->closed, y, by_density);
  in->model->one_lane->linearise(&fed, y, dydt);
  for (int i = 0; i < in->size; i++) {
    /* The source is linear in its forcing, so this difference is exact. */
    by_density[i] = (dydt[i] - by_density[i]) / density;
    pressure_derivatives[i] = -pressure / (i ? M : y[0]);
  }
  draw_to_feed(in, y, dydt);
}

void kf_add_inflow_derivatives(const kf_inflow *in, double *J, int row_stride,
                               int column_stride) {
  for (const term *t = in->terms; t < in->terms + TERMS; t++)
    for (int j = 0; j < in->size; j++)
      for (int i = 0; t->v[j] != 0 && i < in->size; i++)
        J[i * row_stride + j * column_stride] += t->u[i] * t->v[j];
}

void kf_add_inflow_product(const kf_inflow *in, const double *v, double *Jv) {
  for (const term *t = in->terms; t < in->terms + TERMS; t++)
    add_multiple(in, kf_dot(t->v, v, in->size), t->u, Jv);
}

/* The closed reactor's matrix is singular without a shift. One this small is
 * lost on Newton's method, except within about its square of blow-out. */
void kf_inflow_factor(kf_inflow *in, double shift) {
  const double least = 1e-4 * in->rate;
  shift = fabs(shift) < least ? least : shift;
  in->model->one_lane->factor(in->closed, &shift);
  for (int j = 0; j < TERMS; j++) {
    const term *t = &in->terms[j];
    kf_copy(t->u, t->response, in->size);
    kf_copy(t->v, t->factored_v, in->size);
    in->model->one_lane->solve(in->closed, t->response);
    for (int i = 0; i < TERMS; i++)
      in->capacitance[i + j * TERMS] =
          (i == j) - kf_dot(in->terms[i].v, t->response, in->size);
  }
  kf_dense_factor(in->capacitance, TERMS, in->pivots);
}

void kf_finish_inflow_solve(const kf_inflow *in, double *x) {
  double shares[TERMS];
  for (int k = 0; k < TERMS; k++)
    shares[k] = kf_dot(in->terms[k].factored_v, x, in->size);
  kf_dense_solve(in->capacitance, TERMS, in->pivots, shares);
  for (int k = 0; k < TERMS; k++)
    add_multiple(in, shares[k], in->terms[k].response, x);
}

int kf_inflow_determinant_sign(const kf_inflow *in) {
  return kf_dense_is_negative(in->capacitance, TERMS, in->pivots) ? -1 : 1;
}

void kf_inflow_project(const kf_inflow *in, double *y) {
  if (in->rate > 0)
    in->model->one_lane->project(in->closed, in->feed, y);
}
