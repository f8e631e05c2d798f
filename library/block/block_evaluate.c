/* A block's source term, Jacobians and linear solves. Each moves one group of
 * cells onto the lanes, in concentrations, and moves the results back. */
#include "library/block/block.h"

#include "library/reactor/reactor.h"
#include "support/floating_point.h"
#include "support/not_a_number.h"

/* The arguments of a public call, of which each uses a few. */
typedef struct request {
  const double *in;
  double *out;
  double *store; /* every group's workspace, or NULL for the block's one */
} request;

typedef struct group {
  const kf_block *block;
  size_t first; /* of its cells */
  kf_call call;
} group;

/* Returns whether the group's results are finite. */
typedef bool group_job(group *g, request r);

static kf_status for_each_group(const kf_block *block, group_job *job,
                                request r) {
  const kf_environment host = kf_hold_environment();
  bool finite = true;
  kf_flush_underflows();
  for (size_t i = 0; i < block->groups; i++) {
    const size_t first = i * block->width;
    double *work = r.store ? r.store + i * block->work_size : block->work;
    group g = {block, first,
               kf_call_on(block->model->tables, block->base, work)};
    g.call.trace = block->traces + first;
    if (block->forced)
      g.call.supply = block->forcing + first * block->cell_size;
    finite &= job(&g, r);
  }
  kf_restore_environment(host);
  return finite ? KF_OK : KF_SOLVE_FAILED;
}

static size_t cells_in(const group *g) {
  const size_t left = g->block->count - g->first;
  return left < g->block->width ? left : g->block->width;
}

/* Spare lanes repeat the last cell. */
static double time_scale(const group *g, size_t lane) {
  const size_t cell = g->first + (lane < cells_in(g) ? lane : cells_in(g) - 1);
  return g->block->time_scales ? g->block->time_scales[cell] : 1;
}

static void load(const group *g, const double *values, const double *factors) {
  const kf_block *b = g->block;
  b->kernels->gather(values + g->first * b->cell_size, cells_in(g),
                     b->cell_size, factors, b->in);
}

/* A result is proportional to a rate, or else to a time. */
typedef enum dimension { RATE, TIME } dimension;

static bool store(const group *g, double *lanes, size_t length,
                  const double *factors, dimension kind, double *values) {
  double *rows = values + g->first * length;
  g->block->kernels->scatter(lanes, cells_in(g), length, factors, rows);
  for (size_t lane = 0; g->block->time_scales && lane < cells_in(g); lane++) {
    const double scale = time_scale(g, lane);
    kf_scale(kind == RATE ? scale : 1 / scale, rows + lane * length,
             rows + lane * length, (int)length);
  }
  return kf_all_finite(rows, cells_in(g) * length);
}

static bool find_source(group *g, request r) {
  const kf_block *b = g->block;
  load(g, r.in, b->to_moles);
  b->operations->source(&g->call, b->in, b->out);
  return store(g, b->out, b->cell_size, b->from_moles, RATE, r.out);
}

kf_status kf_block_source(kf_block *block, const double *y, double *dydt) {
  return for_each_group(block, find_source, (request){y, dydt, NULL});
}

static bool linearise(group *g, request r) {
  const kf_block *b = g->block;
  load(g, r.in, b->to_moles);
  b->operations->linearise(&g->call, b->in, b->out);
  return kf_all_finite(b->out, b->width * b->cell_size);
}

/* Changes one entry of the matrix from concentrations to the block's basis. */
static void convert_entry(const kf_block *b, size_t entry, size_t row,
                          size_t column) {
  double *lanes = b->matrix + entry * b->width;
  kf_scale(b->from_moles[row] * b->to_moles[column], lanes, lanes,
           (int)b->width);
}

static bool find_dense_jacobian(group *g, request r) {
  const kf_block *b = g->block;
  const size_t n = b->cell_size;
  linearise(g, r);
  b->operations->dense_jacobian(&g->call, b->matrix);
  for (size_t column = 0; b->to_moles && column < n; column++)
    for (size_t row = 0; row < n; row++)
      convert_entry(b, row + column * n, row, column);
  return store(g, b->matrix, n * n, NULL, RATE, r.out);
}

static bool find_csr_jacobian(group *g, request r) {
  const kf_block *b = g->block;
  linearise(g, r);
  b->kernels->csr_jacobian(&g->call, b->matrix);
  for (size_t row = 0; b->to_moles && row < b->cell_size; row++)
    for (int e = b->row_starts[row]; e < b->row_starts[row + 1]; e++)
      convert_entry(b, (size_t)e, row, (size_t)b->columns[e]);
  return store(g, b->matrix, b->entries, NULL, RATE, r.out);
}

static kf_status find_matrix(kf_block *block, group_job *job, request r) {
  if (!r.in && block->count)
    return KF_BAD_INPUT;
  if (!block->matrix)
    block->matrix = kf_allocate_lanes(block, block->width,
                                      block->cell_size * block->cell_size);
  return block->matrix ? for_each_group(block, job, r) : KF_NO_MEMORY;
}

kf_status kf_block_jacobian(kf_block *block, const double *y, double *J) {
  return find_matrix(block, find_dense_jacobian, (request){y, J, NULL});
}

kf_status kf_block_jacobian_csr(kf_block *block, const double *y,
                                double *values) {
  return find_matrix(block, find_csr_jacobian, (request){y, values, NULL});
}

/* Chooses the store for a Jacobian at y. With a NULL y, checks that one is
 * kept. A block without cells may be given NULL for any array. */
static kf_status prepare_jacobian(kf_block *block, const double *y) {
  if (!y && block->count)
    return block->jacobian ? KF_OK : KF_BAD_INPUT;
  const bool first_is_taken =
      block->factors && block->factors == *block->stores;
  block->jacobian = kf_reserve_store(block, first_is_taken);
  return block->jacobian ? KF_OK : KF_NO_MEMORY;
}

static kf_status run_on_jacobian(kf_block *block, const double *y,
                                 group_job *job) {
  const kf_status status = prepare_jacobian(block, y);
  return status == KF_OK
             ? for_each_group(block, job, (request){y, NULL, block->jacobian})
             : status;
}

kf_status kf_block_linearise(kf_block *block, const double *y) {
  return y || !block->count ? run_on_jacobian(block, y, linearise)
                            : KF_BAD_INPUT;
}

static bool multiply(group *g, request r) {
  const kf_block *b = g->block;
  load(g, r.in, b->to_moles);
  b->kernels->jacobian_times(&g->call, b->in, b->out);
  return store(g, b->out, b->cell_size, b->from_moles, RATE, r.out);
}

kf_status kf_block_jacobian_times(kf_block *block, const double *y,
                                  const double *v, double *Jv) {
  const kf_status status =
      y ? kf_block_linearise(block, y) : prepare_jacobian(block, NULL);
  return status == KF_OK || status == KF_SOLVE_FAILED
             ? for_each_group(block, multiply,
                              (request){v, Jv, block->jacobian})
             : status;
}

/* With a time scale s, the matrix is s (shift / s I - J). Each group is
 * factored while its Jacobian is still in the cache. */
static bool factor(group *g, request r) {
  const kf_block *b = g->block;
  if (r.in)
    linearise(g, r);
  for (size_t lane = 0; lane < b->width; lane++)
    b->in[lane] = b->shift / time_scale(g, lane);
  b->operations->factor(&g->call, b->in);
  return b->kernels->factors_are_finite(&g->call);
}

kf_status kf_block_factor(kf_block *block, const double *y, double shift) {
  block->factors = NULL;
  block->shift = shift;
  const kf_status status = run_on_jacobian(block, y, factor);
  block->factors = block->jacobian;
  block->factors_are_finite = status == KF_OK;
  return status;
}

static bool solve(group *g, request r) {
  const kf_block *b = g->block;
  load(g, r.in, b->to_moles);
  b->operations->solve(&g->call, b->in);
  return store(g, b->in, b->cell_size, b->from_moles, TIME, r.out);
}

static bool solve_transposed(group *g, request r) {
  const kf_block *b = g->block;
  load(g, r.in, b->from_moles);
  b->kernels->solve_transposed(&g->call, b->in);
  return store(g, b->in, b->cell_size, b->to_moles, TIME, r.out);
}

static kf_status run_on_factors(kf_block *block, group_job *job, double *x) {
  if (block->factors)
    return for_each_group(block, job, (request){x, x, block->factors});
  kf_fill_with_nan(x, block->system.size);
  return KF_BAD_INPUT;
}

kf_status kf_block_solve(kf_block *block, double *x) {
  return run_on_factors(block, solve, x);
}

kf_status kf_block_solve_transposed(kf_block *block, double *x) {
  return run_on_factors(block, solve_transposed, x);
}
