#include "adapters/chemkin/gas.h"

#include "adapters/chemkin/hash.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static bool furnish(const kf_ck_gas *gas, kf_ck_workspace *work) {
  const size_t length = (size_t)gas->species + 2;
  const size_t reactions = (size_t)kf_model_reaction_count(gas->model);
  if (!work->y)
    work->y = calloc(5 * length + reactions, sizeof *work->y);
  if (!work->y)
    return false;
  work->moles = work->y + length;
  work->values = work->moles + length;
  work->transport = work->values + length;
  work->transport_y = work->transport + length;
  work->progress = work->transport_y + length;
  return kf_reactor_create(gas->model, KF_CONSTANT_VOLUME, &work->reactor,
                           NULL) == KF_OK;
}

/* A thread starts its search at the same place each time, so it seldom meets
 * another, and finds its workspace in its own cache. */
kf_ck_workspace *kf_ck_take_workspace(kf_ck_gas *gas) {
  uint64_t place = kf_ck_hash(0, (uint64_t)(uintptr_t)pthread_self());
  kf_ck_workspace *work = NULL;
  do
    work = gas->workspaces + place++ % KF_CK_WORKSPACES;
  while (atomic_exchange_explicit(&work->taken, true, memory_order_acquire));
  if (work->reactor || furnish(gas, work))
    return work;
  kf_ck_release_workspace(work);
  return NULL;
}

void kf_ck_release_workspace(kf_ck_workspace *work) {
  atomic_store_explicit(&work->taken, false, memory_order_release);
}

static bool check_transport(kf_ck_gas *gas, kf_error *error) {
  kf_ck_workspace *work = kf_ck_take_workspace(gas);
  if (!work)
    return kf_out_of_memory(error);
  const kf_status status =
      kf_reactor_transport(work->reactor, 0, NULL, NULL, error);
  kf_ck_release_workspace(work);
  return status == KF_OK;
}

static void describe(kf_ck_gas *gas) {
  gas->species = kf_model_species_count(gas->model);
  gas->molar_masses = kf_model_molar_masses(gas->model);
  while (kf_mechanism_element(gas->mechanism, gas->elements))
    gas->elements++;
}

static bool number_reactions(kf_ck_gas *gas, kf_error *error) {
  const int count = kf_model_reaction_count(gas->model);
  gas->model_indices = calloc((size_t)count + 1, sizeof *gas->model_indices);
  if (!gas->model_indices)
    return kf_out_of_memory(error);
  for (int i = 0; i < count; i++)
    if (!kf_mechanism_is_reverse(gas->mechanism, i))
      gas->model_indices[gas->reactions++] = i;
  gas->model_indices[gas->reactions] = count;
  return true;
}

bool kf_ck_load_gas(const char *path, const kf_read_options *options,
                    bool needs_transport, kf_ck_gas **gas, kf_error *error) {
  kf_ck_gas *g = *gas = aligned_alloc(_Alignof(kf_ck_gas), sizeof *g);
  if (!g)
    return kf_out_of_memory(error);
  memset(g, 0, sizeof *g);
  if (kf_mechanism_read(path, options, &g->mechanism, error) != KF_OK ||
      kf_mechanism_model(g->mechanism, NULL, &g->model, error) != KF_OK)
    return false;
  describe(g);
  return number_reactions(g, error) &&
         (!needs_transport || check_transport(g, error));
}

void kf_ck_free_gas(kf_ck_gas *gas) {
  if (!gas)
    return;
  for (int i = 0; i < KF_CK_WORKSPACES; i++) {
    kf_reactor_free(gas->workspaces[i].reactor);
    free(gas->workspaces[i].y);
  }
  free(gas->model_indices);
  kf_model_free(gas->model);
  kf_mechanism_free(gas->mechanism);
  free(gas);
}
