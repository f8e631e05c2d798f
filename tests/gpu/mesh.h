/* A host's arrays of cells, and their comparison between a GPU and the CPU. */
#pragma once

#include "tests/library/check.h"

#include <cuda_runtime_api.h>

#define assert_cuda(call) assert_int_equal(call, cudaSuccess)

/* The value of `gpu-kernel` under test. */
extern const char *gpu_kernel;

/* How many cells a test that could do with `few` should have. */
size_t cell_count(size_t few);

/* Every array lies in one block, so one call copies or compares a mesh. */
typedef struct mesh {
  const kf_model *model;
  int species;
  char *block;
  size_t bytes;
  kf_cells cells; /* what a solver is given; at first T, C and the outputs */
  kf_cells spare; /* every array, for a test to fill and to put in `cells` */
} mesh;

typedef enum layout { BY_CELL, BY_SPECIES, WITH_GAPS, LAYOUTS } layout;

enum { UNTOUCHED = -7 }; /* each status at first */

/* Gases from 1000 to 2500 K that are far from equilibrium. `spare` has their
 * densities, pressures and internal energies. */
mesh mesh_as(const kf_model *model, size_t count, kf_basis basis, layout order);
mesh mesh_of(const kf_model *model, size_t count);
mesh copy_of(const mesh *m);
void free_mesh(mesh *m);

double *species_at(const mesh *m, size_t cell, int species);

/* Gives each cell its own dt, which is 0 but for every so many. */
void advance_only_every(mesh *m, size_t period, double dt);

/* Enough cells for three chunks. */
size_t count_for_three_chunks(const kf_solver *solver);

/* The cells of a copy of the mesh in `block`, on the device. */
kf_cells cells_on_device(const mesh *m, void *block);
void *upload(const mesh *m);
void download_and_free(void *block, mesh *m);

#define DEFAULTS ((const char *const[]){NULL})

kf_status create_on_gpu(const kf_model *model, kf_reactor_kind kind,
                        const char *const *settings, kf_solver **solver,
                        kf_error *error);
kf_solver *gpu_solver(const kf_model *model, kf_reactor_kind kind,
                      const char *const *settings);

/* Whether a cell's state and energy are the same, bit for bit. */
bool is_same_cell(const mesh *a, const mesh *b, size_t cell);
void assert_same_mesh(const mesh *a, const mesh *b);

/* Advances the mesh on the GPU, once from the host's arrays and once from the
 * device's. Both must agree with the CPU, and failed cells must keep their
 * input. Returns how many failed. */
size_t compare_with_cpu(mesh *m, kf_reactor_kind kind,
                        const char *const *settings, double dt);

/* As that, but every cell must succeed, and some must change. Frees the mesh.
 */
void assert_advances_as_cpu(mesh m, kf_reactor_kind kind,
                            const char *const *settings, double dt);

void assert_says(const kf_error *error, kf_status status, const char *words);

/* The shipped h2.yaml, which these load and free around a group of tests. */
extern const kf_model *hydrogen;
int load_hydrogen(void **state);
int free_hydrogen(void **state);
