/* Sets of cells on which a rule saves work. */
#include "rule_gases.h"
#include "rule_scenarios.h"

#include "assertions.h"

static void advance(switched_pipeline *p, gas *g, double dt, double *step,
                    const double *forcing) {
  if (advance_cell(p, g->y, dt, step, forcing) != KF_DONE)
    p->work = INFINITY;
}

/* ---- Cells as a flow solver has them ---- */

enum { CELLS = 200 };

/* States at even times, from fresh gas through its ignition to burnt gas. */
typedef struct field {
  gas fresh, cells[CELLS];
} field;

static void fill_field(field *f, const kf_model *model, double T, double end) {
  switched_pipeline p = pipeline_without(NO_RULE, model, 1e-6);
  gas g = f->fresh = fuel_in_air(model, T, 101325);
  for (int c = 0; c < CELLS; c++) {
    assert_int_equal(advance_cell(&p, g.y, end / CELLS, NULL, NULL), KF_DONE);
    f->cells[c] = g;
  }
}

static const field *hydrogen_field(void) {
  static field f;
  if (f.fresh.y[0] == 0)
    fill_field(&f, hydrogen, 1200, 1e-4);
  return &f;
}

/* One call for each cell, with no first step. */
static double cold_work(switched_pipeline p, const field *f, double dt) {
  for (int c = 0; c < CELLS; c++) {
    gas g = f->cells[c];
    advance(&p, &g, dt, NULL, NULL);
  }
  return p.work;
}

double cells_of_a_flow(int without) {
  return cold_work(pipeline_without(without, hydrogen, 1e-4), hydrogen_field(),
                   1e-6);
}

double cells_at_a_tight_rtol(int without) {
  return cold_work(pipeline_without(without, hydrogen, 1e-10), hydrogen_field(),
                   1e-7);
}

double burnt_gas_for_days(int without) {
  switched_pipeline p = pipeline_without(without, gri30, 1e-4);
  gas g = fuel_in_air(gri30, 1500, 101325);
  advance(&p, &g, 1e5, NULL, NULL);
  return p.work;
}

double cold_cells(int without) {
  switched_pipeline p = pipeline_without(without, gri30, 1e-6);
  gas g = fuel_in_air(gri30, 300, 101325);
  advance(&p, &g, 1e-6, NULL, NULL);
  return p.work;
}

double cells_that_hardly_change(int without) {
  return cold_work(pipeline_without(without, hydrogen, 1e-2), hydrogen_field(),
                   1e-10);
}

double cells_at_a_very_short_dt(int without) {
  return cold_work(pipeline_without(without, hydrogen, 1e-4), hydrogen_field(),
                   1e-9);
}

double cells_of_a_methane_flow(int without) {
  static field f;
  if (f.fresh.y[0] == 0)
    fill_field(&f, gri30, 1500, 2e-3);
  return cold_work(pipeline_without(without, gri30, 1e-3), &f, 1e-6);
}

/* The host cuts every third dt short, as it would to meet an output time. */
double cells_at_uneven_dts(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-4);
  p.settings.method = KF_EXPRB4;
  for (int c = 0; c < CELLS; c++) {
    gas g = hydrogen_field()->cells[c];
    double step = 0;
    for (int call = 1; call <= 7; call++)
      advance(&p, &g, call % 3 ? 1e-6 : 3e-8, &step, NULL);
  }
  return p.work;
}

/* The host's dt grows by 2% a call, and it caps each step at its last dt. */
double cells_given_their_last_dt(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-4);
  p.settings.method = KF_EXPRB4;
  for (int c = 0; c < CELLS; c++) {
    gas g = hydrogen_field()->cells[c];
    double step = 0;
    for (int call = 0; call < 4; call++) {
      const double dt = 1e-6 * pow(1.02, call);
      advance(&p, &g, dt, &step, NULL);
      step = fmin(step, dt);
    }
  }
  return p.work;
}

/* Before each call, transport replaces 1% of each cell by fresh gas. */
static double stirred_work(switched_pipeline p, double dt) {
  const field *f = hydrogen_field();
  for (int c = 0; c < CELLS; c++) {
    gas g = f->cells[c];
    double step = 0;
    for (int call = 0; call < 10; call++) {
      for (int i = 0; i < MOST_UNKNOWNS; i++)
        g.y[i] += 0.01 * (f->fresh.y[i] - g.y[i]);
      advance(&p, &g, dt, &step, NULL);
    }
  }
  return p.work;
}

double stirred_cells(int without) {
  return stirred_work(pipeline_without(without, hydrogen, 1e-4), 1e-6);
}

double stirred_cells_at_the_default_rtol(int without) {
  return stirred_work(pipeline_without(without, hydrogen, 1e-6), 1e-6);
}

double stirred_cells_by_exprb4(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-4);
  p.settings.method = KF_EXPRB4;
  return stirred_work(p, 1e-6);
}

double stirred_cells_at_a_short_dt(int without) {
  return stirred_work(pipeline_without(without, hydrogen, 1e-5), 1e-8);
}

/* ---- Cells that ignite within one call ---- */

enum { IGNITIONS = 12 };

/* From 1000 to 1600 K, and from 1 to 100 bar. */
static gas fresh_cell(const kf_model *model, int c) {
  static const double pressures[] = {1e5, 1e6, 1e7};
  return fuel_in_air(model, 1000 + 200 * (c % 4), pressures[c / 4]);
}

static double ignition_work(switched_pipeline p, int method, double dt) {
  p.settings.method = method;
  for (int c = 0; c < IGNITIONS; c++) {
    gas g = fresh_cell(p.model, c);
    advance(&p, &g, dt, NULL, NULL);
  }
  return p.work;
}

double ignitions(int without) {
  return ignition_work(pipeline_without(without, hydrogen, 1e-3), KF_AUTO,
                       1e-2);
}

double ignitions_at_the_default_rtol(int without) {
  return ignition_work(pipeline_without(without, hydrogen, 1e-6), KF_AUTO,
                       1e-4);
}

double ignitions_by_sdirk(int without) {
  return ignition_work(pipeline_without(without, hydrogen, 1e-4), KF_SDIRK4,
                       1e-2);
}

/* At so loose an rtol, it is Newton's method that limits the step. */
double global_ignitions_by_sdirk(int without) {
  return ignition_work(pipeline_without(without, two_step, 1e-2), KF_SDIRK4,
                       1e-2);
}

double ignitions_by_yass(int without) {
  return ignition_work(pipeline_without(without, hydrogen, 1e-3), KF_YASS,
                       1e-4);
}

double first_radicals_by_yass(int without) {
  return ignition_work(pipeline_without(without, hydrogen, 1e-3), KF_YASS,
                       1e-6);
}

/* H starts below zero, and is drained over dt, by these mole fractions. */
static double work_with_negative_H(int without, double undershoot,
                                   double drain) {
  const double dt = 1e-3;
  const int H = place_of(hydrogen, "H");
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-4);
  p.settings.max_steps = 2000; /* bounds the time that a runaway takes */
  for (int c = 0; c < IGNITIONS; c++) {
    gas g = fresh_cell(hydrogen, c);
    gas forcing = {{0}};
    forcing.y[H] = -drain * total_of(hydrogen, &g) / dt;
    g.y[H] = -undershoot * total_of(hydrogen, &g);
    advance(&p, &g, dt, NULL, forcing.y);
  }
  return p.work;
}

double ignitions_with_an_undershoot(int without) {
  return work_with_negative_H(without, 1e-5, 0);
}

double ignitions_with_a_drain(int without) {
  return work_with_negative_H(without, 0, 1e-4);
}
