/* The ranks compare loads, send surplus cells to less loaded ranks, advance the
 * cells that they then hold, and send the results back. A cell is "lent" by its
 * owner and "borrowed" by the rank that solves it. */
#include <kinforge/mpi.h>

#include "adapters/mpi/packed_cell.h"
#include "adapters/mpi/ranks.h"
#include "adapters/mpi/shares.h"
#include "adapters/mpi/signature.h"
#include "library/block/host_cells.h"
#include "library/model/model.h"
#include "library/solver/solver.h"
#include "support/floating_point.h"

#include <limits.h>
#include <stdlib.h>

/* Memory that is kept between calls, and only grows. */
typedef struct store {
  void *items;
  size_t bytes;
} store;

/* The packed cells that this rank lends, or those it borrows, sorted by
 * rank. */
typedef struct traffic {
  int *counts, *starts;
  size_t total;
  store packed_cells;
} traffic;

struct kf_balancer {
  kf_solver *solver;
  MPI_Comm comm;
  MPI_Datatype packed_cell; /* for the last call's kf_form */
  int ranks, rank;
  long long bytes;
  double *loads, *shares; /* per rank */
  traffic lent, borrowed;

  kf_cells own; /* this rank's cells, with strides filled in */
  kf_form form;
  store order; /* own cells by cost; after choose_cells, the lent ones first */
  store stays, status;    /* per own cell */
  store values, integers; /* for kf_open_packed_cells */
};

static bool reserve(store *s, size_t count, size_t size, kf_error *error) {
  if (s->items && count * size <= s->bytes)
    return true;
  free(s->items);
  s->bytes = (count + count / 4 + 1) * size;
  s->items = malloc(s->bytes);
  return s->items || kf_out_of_memory(error);
}

static void free_memory(kf_balancer *b) {
  if (!b)
    return;
  void *blocks[] = {b->loads,
                    b->lent.counts,
                    b->lent.packed_cells.items,
                    b->borrowed.packed_cells.items,
                    b->order.items,
                    b->stays.items,
                    b->status.items,
                    b->values.items,
                    b->integers.items,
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
  b->comm = MPI_COMM_NULL;
  b->packed_cell = MPI_DATATYPE_NULL;
  b->form.species = kf_model_species_count(solver->workers[0]->problem.model);
  if (!kf_mpi(error, MPI_Comm_size, comm, &b->ranks) ||
      !kf_mpi(error, MPI_Comm_rank, comm, &b->rank))
    return false;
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

/* If the solvers differed, another rank's cells would be misread, or get a
 * different result than on their own rank. */
static bool check_alike(const kf_solver *solver, MPI_Comm comm,
                        kf_error *error) {
  kf_signature own;
  kf_sign(&solver->workers[0]->problem, &own);
  kf_signature first = own;
  return kf_mpi(error, MPI_Bcast, &first, sizeof first, MPI_BYTE, 0, comm) &&
         kf_check_signature(&own, &first, error);
}

/* The duplicate inherits the host's error handler. */
static bool copy_communicator(kf_balancer *b, MPI_Comm comm, kf_error *error) {
  MPI_Comm copy = MPI_COMM_NULL;
  if (!kf_mpi(error, MPI_Comm_dup, comm, &copy))
    return false;
  b->comm = copy;
  return true;
}

kf_status kf_balancer_create(kf_solver *solver, MPI_Comm ranks,
                             kf_balancer **balancer, kf_error *error) {
  kf_error failure;
  kf_balancer *b = NULL;
  const bool done =
      kf_check_communicator(ranks, &failure) &&
      kf_all_agree(ranks, create(solver, ranks, &b, &failure), &failure) && b &&
      kf_all_agree(ranks, check_alike(solver, ranks, &failure), &failure) &&
      kf_all_agree(ranks, copy_communicator(b, ranks, &failure), &failure);
  if (!done)
    kf_balancer_free(b);
  *balancer = done ? b : NULL;
  return kf_conclude(done, &failure, error);
}

void kf_balancer_free(kf_balancer *balancer) {
  if (balancer && kf_mpi_is_running()) {
    if (balancer->packed_cell != MPI_DATATYPE_NULL)
      (void)MPI_Type_free(&balancer->packed_cell);
    if (balancer->comm != MPI_COMM_NULL)
      (void)MPI_Comm_free(&balancer->comm);
  }
  free_memory(balancer);
}

long long kf_balancer_bytes(const kf_balancer *balancer) {
  return balancer->bytes;
}

/* Every active cell costs at least 1, since even one that needed no step has to
 * be read and written. A cost that the host never set may be any number, and
 * must not overflow the sum. */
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

static bool compare_loads(kf_balancer *b, kf_error *error) {
  const kf_cells *c = &b->own;
  double load = 0;
  for (size_t cell = 0; cell < c->count; cell++)
    load += cost_of(c, cell);
  if (!kf_mpi(error, MPI_Allgather, &load, 1, MPI_DOUBLE, b->loads, 1,
              MPI_DOUBLE, b->comm))
    return false;
  kf_plan_shares(b->loads, b->ranks, b->rank, b->shares);
  return true;
}

/* The packed cells get every field that any rank has. */
static bool gather_fields(kf_balancer *b, kf_error *error) {
  const int fields = b->own.count ? kf_fields_of(&b->own) : 0;
  return kf_mpi(error, MPI_Allreduce, &fields, &b->form.fields, 1, MPI_INT,
                MPI_BOR, b->comm);
}

/* Only forcing may be missing on some ranks, and is then taken as zero. */
static bool check_fields(const kf_balancer *b, kf_error *error) {
  return !b->own.count ||
         !((kf_fields_of(&b->own) ^ b->form.fields) & ~KF_HAS_FORCING) ||
         kf_fail(error, KF_BAD_INPUT,
                 "its cells differ from another rank's in their basis, in what "
                 "sets their state, or in "
                 "having energy, density or pressure");
}

/* The costliest cells are lent first, as they move the most work in the fewest
 * bytes. The cells' costs and the ranks' shares are both accumulated, and each
 * cell goes to the rank whose share contains the middle of the cell's cost. */
static void choose_cells(kf_balancer *b) {
  const kf_cells *c = &b->own;
  size_t *order = b->order.items;
  double surplus = 0;
  for (int r = 0; r < b->ranks; r++) {
    b->lent.counts[r] = 0;
    surplus += b->shares[r];
    b->shares[r] = surplus; /* now the cumulative share */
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
  const size_t bytes = (size_t)kf_packed_length(b->form) * sizeof(double);
  return t->total <= INT_MAX ? reserve(&t->packed_cells, t->total, bytes, error)
                             : kf_out_of_memory(error);
}

static bool commit_packed_cell(kf_balancer *b, kf_error *error) {
  return (b->packed_cell == MPI_DATATYPE_NULL ||
          kf_mpi(error, MPI_Type_free, &b->packed_cell)) &&
         kf_mpi(error, MPI_Type_contiguous, kf_packed_length(b->form),
                MPI_DOUBLE, &b->packed_cell) &&
         kf_mpi(error, MPI_Type_commit, &b->packed_cell);
}

/* Anything that can fail on one rank alone comes after the collective calls, so
 * that no rank is left waiting in them. */
static bool arrange_loans(kf_balancer *b, kf_error *error) {
  if (!compare_loads(b, error) || !gather_fields(b, error))
    return false;
  choose_cells(b);
  return kf_mpi(error, MPI_Alltoall, b->lent.counts, 1, MPI_INT,
                b->borrowed.counts, 1, MPI_INT, b->comm) &&
         check_fields(b, error) && commit_packed_cell(b, error) &&
         make_room(b, &b->lent, error) && make_room(b, &b->borrowed, error) &&
         reserve(&b->values, b->borrowed.total,
                 KF_GAPLESS_VALUES * sizeof(double), error) &&
         reserve(&b->integers, b->borrowed.total,
                 KF_GAPLESS_INTEGERS * sizeof(int), error);
}

static bool exchange(kf_balancer *b, const traffic *out, const traffic *in,
                     kf_error *error) {
  const size_t length = (size_t)kf_packed_length(b->form);
  b->bytes += (long long)(out->total * length * sizeof(double));
  return kf_mpi(error, MPI_Alltoallv, out->packed_cells.items, out->counts,
                out->starts, b->packed_cell, in->packed_cells.items, in->counts,
                in->starts, b->packed_cell, b->comm);
}

static double *lent_packed_cell(const kf_balancer *b, size_t i) {
  return (double *)b->lent.packed_cells.items +
         i * (size_t)kf_packed_length(b->form);
}

/* Packs the lent cells. Returns this rank's cells with the lent ones masked
 * out. */
static kf_cells pack_loans(kf_balancer *b, double dt) {
  const size_t *lent = b->order.items;
  unsigned char *stays = b->stays.items;
  kf_cells staying = b->own;
  for (size_t cell = 0; cell < staying.count; cell++)
    stays[cell] = !staying.mask || staying.mask[cell];
  for (size_t i = 0; i < b->lent.total; i++) {
    kf_pack_cell(b->form, &b->own, lent[i], dt, lent_packed_cell(b, i));
    stays[lent[i]] = 0;
  }
  staying.mask = stays;
  return staying;
}

static bool advance(const kf_balancer *b, const kf_cells *cells, double dt,
                    kf_error *error) {
  const kf_status status = kf_solver_advance(b->solver, cells, dt, error);
  return status == KF_OK || status == KF_CELLS_FAILED;
}

static bool advance_borrowed(kf_balancer *b, kf_error *error) {
  double *packed_cells = b->borrowed.packed_cells.items;
  const kf_cells cells =
      kf_open_packed_cells(b->form, packed_cells, b->borrowed.total,
                           (kf_gapless){b->values.items, b->integers.items});
  const bool done = advance(b, &cells, 0, error);
  if (done || error->status == KF_INTERRUPTED)
    kf_close_packed_cells(b->form, &cells, packed_cells);
  return done;
}

/* Borrowed cells come first, since other ranks wait for them. */
static bool advance_all(kf_balancer *b, const kf_cells *staying, double dt,
                        kf_error *error) {
  if (advance_borrowed(b, error))
    return advance(b, staying, dt, error);
  if (error->status == KF_INTERRUPTED)
    kf_mark_as_interrupted(staying);
  return false;
}

static bool take_back(kf_balancer *b, kf_error *error) {
  const size_t *lent = b->order.items;
  if (!exchange(b, &b->borrowed, &b->lent, error))
    return false;
  for (size_t i = 0; i < b->lent.total; i++)
    kf_unpack_cell(b->form, lent_packed_cell(b, i), &b->own, lent[i]);
  return true;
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
  if (!kf_check_communicator(b->comm, error) ||
      !kf_all_agree(b->comm, take_own(b, cells, dt, error), error) ||
      !kf_all_agree(b->comm, arrange_loans(b, error), error))
    return false;
  const kf_cells staying = pack_loans(b, dt);
  if (!exchange(b, &b->lent, &b->borrowed, error))
    return false;
  const bool advanced = advance_all(b, &staying, dt, error);
  return take_back(b, error) && kf_all_agree(b->comm, advanced, error) &&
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
