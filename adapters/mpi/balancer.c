/* Ranks compare loads, lend cells, advance what they hold, and return them. */
#include <kinforge/mpi.h>

#include "adapters/core/host_cells.h"
#include "adapters/core/model.h"
#include "adapters/core/solver.h"
#include "adapters/mpi/parcel.h"
#include "adapters/mpi/shares.h"
#include "support/floating_point.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Memory that is kept between calls, and only grows. */
typedef struct store {
  void *items;
  size_t bytes;
} store;

/* The parcels that go one way, sorted by rank. */
typedef struct traffic {
  int *counts, *starts;
  size_t total;
  store parcels;
} traffic;

struct kf_balancer {
  kf_solver *solver;
  MPI_Comm comm;
  int ranks, rank;
  long long bytes;
  double *loads, *shares; /* per rank */
  traffic lent, borrowed;

  kf_cells own; /* at hand, with strides filled in */
  kf_form form;
  store order;          /* of own cells; then the lent ones come first */
  store stays, status;  /* per own cell */
  store values, states; /* for kf_open_parcels */
};

static bool reserve(store *s, size_t count, size_t size, kf_error *error) {
  if (s->items && count * size <= s->bytes)
    return true;
  free(s->items);
  s->bytes = (count + count / 4 + 1) * size;
  s->items = malloc(s->bytes);
  return s->items || kf_out_of_memory(error);
}

/* Returns whether all ranks have done well. If not, all get the error of the
 * first that has not, so that none is left waiting. */
static bool all_agree(MPI_Comm comm, bool done, kf_error *error) {
  int first = INT_MAX;
  if (!done)
    MPI_Comm_rank(comm, &first);
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, comm);
  if (first == INT_MAX)
    return done;
  kf_error theirs = done ? (kf_error){KF_OK, ""} : *error;
  MPI_Bcast(&theirs, sizeof theirs, MPI_BYTE, first, comm);
  return kf_fail(error, theirs.status, "rank %d: %s", first, theirs.message);
}

static void free_memory(kf_balancer *b) {
  if (!b)
    return;
  void *blocks[] = {b->loads,
                    b->lent.counts,
                    b->lent.parcels.items,
                    b->borrowed.parcels.items,
                    b->order.items,
                    b->stays.items,
                    b->status.items,
                    b->values.items,
                    b->states.items,
                    b};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    free(blocks[i]);
}

static bool create(kf_solver *solver, MPI_Comm comm, kf_balancer **created,
                   kf_error *error) {
  const kf_cells none = {.struct_size = sizeof none};
  if (kf_solver_advance(solver, &none, 0, error) != KF_OK)
    return false;
  kf_balancer *b = *created = calloc(1, sizeof *b);
  if (!b)
    return kf_out_of_memory(error);
  b->solver = solver;
  b->form.species = kf_model_species_count(solver->workers[0]->problem.model);
  MPI_Comm_size(comm, &b->ranks);
  MPI_Comm_rank(comm, &b->rank);
  const size_t ranks = (size_t)b->ranks;
  b->loads = calloc(2 * ranks, sizeof *b->loads);
  b->lent.counts = calloc(4 * ranks, sizeof *b->lent.counts);
  if (!b->loads || !b->lent.counts)
    return kf_out_of_memory(error);
  b->shares = b->loads + ranks;
  b->lent.starts = b->lent.counts + ranks;
  b->borrowed.counts = b->lent.starts + ranks;
  b->borrowed.starts = b->borrowed.counts + ranks;
  return true;
}

/* Another rank's cells would be misread, or get another answer than at home. */
static bool check_alike(const kf_balancer *b, MPI_Comm comm, kf_error *error) {
  const kf_problem *problem = &b->solver->workers[0]->problem;
  const kf_settings *settings = &problem->config->native;
  const uint64_t fingerprint = problem->model->fingerprint;
  const double own[] = {(double)(fingerprint >> 32),
                        (double)(uint32_t)fingerprint,
                        problem->model->thermo_order,
                        problem->kind,
                        problem->config->type,
                        settings->rtol,
                        settings->atol,
                        settings->step};
  enum { COUNT = sizeof own / sizeof *own };
  double first[COUNT];
  memcpy(first, own, sizeof first);
  MPI_Bcast(first, COUNT, MPI_DOUBLE, 0, comm);
  for (int i = 0; i < COUNT; i++)
    if (own[i] != first[i])
      return kf_fail(
          error, KF_BAD_INPUT,
          "its mechanism, reactor, solver type or tolerances are not rank 0's");
  return true;
}

kf_status kf_balancer_create(kf_solver *solver, MPI_Comm ranks,
                             kf_balancer **balancer, kf_error *error) {
  kf_error failure;
  kf_balancer *b = NULL;
  const bool done =
      all_agree(ranks, create(solver, ranks, &b, &failure), &failure) &&
      all_agree(ranks, check_alike(b, ranks, &failure), &failure);
  if (done) {
    MPI_Comm_dup(ranks, &b->comm);
    /* After a failed collective, no rank knows where the others are. */
    MPI_Comm_set_errhandler(b->comm, MPI_ERRORS_ARE_FATAL);
  } else {
    free_memory(b);
  }
  *balancer = done ? b : NULL;
  return kf_conclude(done, &failure, error);
}

void kf_balancer_free(kf_balancer *balancer) {
  if (balancer)
    MPI_Comm_free(&balancer->comm);
  free_memory(balancer);
}

long long kf_balancer_bytes(const kf_balancer *balancer) {
  return balancer->bytes;
}

/* Even a cell that needed no step has to be read and written. A cost that the
 * host never set may be anything, and must not overflow the sum. */
static double cost_of(const kf_cells *c, size_t cell) {
  const double absurd = 1e15;
  const double cost = c->cost ? c->cost[cell] : 0;
  if (c->mask && !c->mask[cell])
    return 0;
  return cost > 1 && cost < absurd ? cost : 1;
}

static bool take_own(kf_balancer *b, const kf_cells *cells, double dt,
                     kf_error *error) {
  kf_cells *c = &b->own;
  if (!kf_describe_cells(cells, b->form.species, dt, c, error) ||
      !reserve(&b->order, c->count, sizeof(size_t), error) ||
      !reserve(&b->stays, c->count, 1, error) ||
      !reserve(&b->status, c->count, sizeof(int), error))
    return false;
  c->status = c->status ? c->status : b->status.items;
  return c->count <= INT_MAX / 2 ||
         kf_fail(error, KF_BAD_INPUT, "a rank may hold at most %d cells",
                 INT_MAX / 2);
}

/* The parcels get every field that any rank has. Only forcing may be missing
 * from some, where it is zero. */
static bool compare_loads(kf_balancer *b, kf_error *error) {
  const kf_cells *c = &b->own;
  double load = 0;
  for (size_t cell = 0; cell < c->count; cell++)
    load += cost_of(c, cell);
  MPI_Allgather(&load, 1, MPI_DOUBLE, b->loads, 1, MPI_DOUBLE, b->comm);
  kf_plan_shares(b->loads, b->ranks, b->rank, b->shares);

  const int fields = c->count ? kf_fields_of(c) : 0;
  MPI_Allreduce(&fields, &b->form.fields, 1, MPI_INT, MPI_BOR, b->comm);
  return !c->count || !((fields ^ b->form.fields) & ~KF_HAS_FORCING) ||
         kf_fail(error, KF_BAD_INPUT,
                 "its cells differ from another rank's in their basis, or in "
                 "having energy, density or pressure");
}

/* The costliest go first, as they move the most work in the fewest bytes. Laid
 * end to end beside the shares, each goes to the rank that its middle faces. */
static void choose_cells(kf_balancer *b) {
  const kf_cells *c = &b->own;
  size_t *order = b->order.items;
  double surplus = 0;
  for (int r = 0; r < b->ranks; r++) {
    b->lent.counts[r] = 0;
    surplus += b->shares[r];
    b->shares[r] = surplus; /* now where its share ends */
  }
  if (surplus > 0 && c->cost)
    kf_order_by_cost(c->cost, c->count, order);
  double work = 0;
  int borrower = 0;
  for (size_t i = 0, lent = 0; i < c->count && work < surplus; i++) {
    const size_t cell = c->cost ? order[i] : i;
    const double cost = cost_of(c, cell);
    if (cost == 0 || work + cost / 2 >= surplus)
      continue;
    while (b->shares[borrower] <= work + cost / 2)
      borrower++;
    b->lent.counts[borrower]++;
    order[lent++] = cell;
    work += cost;
  }
}

static bool make_room(const kf_balancer *b, traffic *t, kf_error *error) {
  t->total = 0;
  for (int r = 0; r < b->ranks; r++) {
    t->starts[r] = (int)t->total;
    t->total += (size_t)t->counts[r];
  }
  const size_t bytes = (size_t)kf_parcel_length(b->form) * sizeof(double);
  return t->total <= INT_MAX ? reserve(&t->parcels, t->total, bytes, error)
                             : kf_out_of_memory(error);
}

static bool arrange_loans(kf_balancer *b, kf_error *error) {
  const bool alike = compare_loads(b, error);
  choose_cells(b);
  MPI_Alltoall(b->lent.counts, 1, MPI_INT, b->borrowed.counts, 1, MPI_INT,
               b->comm);
  return alike && make_room(b, &b->lent, error) &&
         make_room(b, &b->borrowed, error) &&
         reserve(&b->values, b->borrowed.total,
                 KF_GAPLESS_VALUES * sizeof(double), error) &&
         reserve(&b->states, b->borrowed.total, sizeof(int), error);
}

static void ship(kf_balancer *b, const traffic *out, const traffic *in) {
  const int length = kf_parcel_length(b->form);
  MPI_Datatype parcel = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(length, MPI_DOUBLE, &parcel);
  MPI_Type_commit(&parcel);
  MPI_Alltoallv(out->parcels.items, out->counts, out->starts, parcel,
                in->parcels.items, in->counts, in->starts, parcel, b->comm);
  MPI_Type_free(&parcel);
  b->bytes += (long long)(out->total * (size_t)length * sizeof(double));
}

static double *lent_parcel(const kf_balancer *b, size_t i) {
  return (double *)b->lent.parcels.items +
         i * (size_t)kf_parcel_length(b->form);
}

/* Returns the own cells that stay. */
static kf_cells lend(kf_balancer *b, double dt) {
  const size_t *lent = b->order.items;
  unsigned char *stays = b->stays.items;
  kf_cells staying = b->own;
  for (size_t cell = 0; cell < staying.count; cell++)
    stays[cell] = !staying.mask || staying.mask[cell];
  for (size_t i = 0; i < b->lent.total; i++) {
    kf_pack_cell(b->form, &b->own, lent[i], dt, lent_parcel(b, i));
    stays[lent[i]] = 0;
  }
  ship(b, &b->lent, &b->borrowed);
  staying.mask = stays;
  return staying;
}

static bool advance(const kf_balancer *b, const kf_cells *cells, double dt,
                    kf_error *error) {
  const kf_status status = kf_solver_advance(b->solver, cells, dt, error);
  return status == KF_OK || status == KF_CELLS_FAILED;
}

static bool advance_borrowed(kf_balancer *b, kf_error *error) {
  double *parcels = b->borrowed.parcels.items;
  const kf_cells cells =
      kf_open_parcels(b->form, parcels, b->borrowed.total,
                      (kf_gapless){b->values.items, b->states.items});
  if (!advance(b, &cells, 0, error))
    return false;
  kf_close_parcels(b->form, &cells, parcels);
  return true;
}

static void take_back(kf_balancer *b) {
  const size_t *lent = b->order.items;
  ship(b, &b->borrowed, &b->lent);
  for (size_t i = 0; i < b->lent.total; i++)
    kf_unpack_cell(b->form, lent_parcel(b, i), &b->own, lent[i]);
}

static bool report_own_failures(const kf_balancer *b, double dt,
                                kf_error *error) {
  const kf_cells *c = &b->own;
  size_t failures = 0;
  size_t first = 0;
  for (size_t cell = c->count; cell-- > 0;)
    if ((!c->mask || c->mask[cell]) && c->status[cell] != KF_CELL_OK) {
      failures++;
      first = cell;
    }
  return !failures ||
         kf_report_failed_cells(failures, c->count, first,
                                kf_solver_cell_reason(b->solver, c, dt, first),
                                error);
}

static bool share(kf_balancer *b, const kf_cells *cells, double dt,
                  kf_error *error) {
  if (!all_agree(b->comm, take_own(b, cells, dt, error), error) ||
      !all_agree(b->comm, arrange_loans(b, error), error))
    return false;
  const kf_cells staying = lend(b, dt);
  const bool advanced =
      advance_borrowed(b, error) && advance(b, &staying, dt, error);
  take_back(b);
  return all_agree(b->comm, advanced, error) &&
         report_own_failures(b, dt, error);
}

kf_status kf_balancer_advance(kf_balancer *balancer, const kf_cells *cells,
                              double dt, kf_error *error) {
  kf_error failure;
  const kf_environment host = kf_hold_environment();
  const bool done =
      balancer ? share(balancer, cells, dt, &failure)
               : kf_fail(&failure, KF_BAD_INPUT, "the balancer is NULL");
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}
