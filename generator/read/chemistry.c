#include "generator/read/chemistry.h"

#include "support/number.h"
#include "support/text.h"

#include <string.h>

kf_names kf_species_names(const kf_chemistry *chemistry) {
  return (kf_names){chemistry->species_names.items,
                    chemistry->species_names.count};
}

int kf_find_species(const kf_chemistry *chemistry, const char *name) {
  const int exact = kf_look_up(&chemistry->species_by_name, name, strlen(name));
  return exact >= 0 ? exact : kf_find_name(kf_species_names(chemistry), name);
}

int kf_find_element(const kf_chemistry *chemistry, const char *symbol) {
  for (int i = 0; i < chemistry->elements.count; i++)
    if (kf_same_ignoring_case(chemistry->elements.items[i].symbol, symbol))
      return i;
  return -1;
}

static kf_amount *find_amount(const kf_amounts *amounts, int index) {
  for (int i = 0; i < amounts->count; i++)
    if (amounts->items[i].index == index)
      return &amounts->items[i];
  return NULL;
}

double kf_amount_of(const kf_amounts *amounts, int index) {
  const kf_amount *found = find_amount(amounts, index);
  return found ? found->value : 0;
}

void kf_add_amount(kf_arena *arena, kf_amounts *amounts, int index,
                   double value) {
  kf_amount *found = find_amount(amounts, index);
  if (!found) {
    if (value != 0)
      KF_APPEND(arena, *amounts, (kf_amount){index, value});
    return;
  }
  found->value += value;
  if (found->value == 0) {
    amounts->count--;
    memmove(found, found + 1,
            (size_t)(amounts->items + amounts->count - found) * sizeof *found);
  }
}

double kf_total_amount(const kf_amounts *amounts) {
  double total = 0;
  for (int i = 0; i < amounts->count; i++)
    total += amounts->items[i].value;
  return total;
}

double kf_atoms_in(const kf_chemistry *chemistry, const kf_amounts *side,
                   int element) {
  double atoms = 0;
  for (int i = 0; i < side->count; i++)
    atoms += side->items[i].value *
             kf_amount_of(&chemistry->species.items[side->items[i].index].atoms,
                          element);
  return atoms;
}

bool kf_all_whole(const kf_amounts *amounts) {
  for (int i = 0; i < amounts->count; i++)
    if (amounts->items[i].value != floor(amounts->items[i].value))
      return false;
  return true;
}

double kf_efficiency(const kf_reaction *reaction, int species) {
  const kf_amount *listed = find_amount(&reaction->efficiencies, species);
  return listed ? listed->value : reaction->default_efficiency;
}

void kf_warn_of(kf_arena *arena, kf_chemistry *chemistry,
                const kf_reaction *reaction, const char *text) {
  kf_error warning;
  kf_report(&warning, KF_OK, reaction->place, reaction->label, "%s", text);
  KF_APPEND(arena, chemistry->warnings, kf_copy_text(arena, warning.message));
}

/* Rounding lets the hash survive the last bit of a unit conversion. */
static uint64_t hash_numbers(uint64_t hash, const double *values, int count) {
  for (int i = 0; i < count; i++) {
    char text[32] = "0";
    if (values[i] != 0)
      kf_format(text, sizeof text, "%.11e", values[i]);
    hash = kf_hash(hash, text, strlen(text) + 1);
  }
  return hash;
}

#define HASH(hash, ...)                                                        \
  hash_numbers(hash, (const double[]){__VA_ARGS__},                            \
               KF_COUNT(((const double[]){__VA_ARGS__})))

static uint64_t hash_amounts(uint64_t hash, const kf_amounts *amounts) {
  for (int i = 0; i < amounts->count; i++)
    hash = HASH(hash, amounts->items[i].index, amounts->items[i].value);
  return HASH(hash, amounts->count);
}

static uint64_t hash_fit(uint64_t hash, kf_fit fit) {
  return HASH(hash, fit.A, fit.b, fit.Ta);
}

static uint64_t hash_reaction(uint64_t hash, const kf_reaction *r) {
  hash = HASH(hash, r->reversible, r->law, r->has_third_body,
              r->default_efficiency);
  hash = hash_amounts(hash_amounts(hash, &r->reactants), &r->products);
  hash = hash_amounts(hash, &r->efficiencies);
  hash = hash_fit(hash_fit(hash, r->rate), r->low);
  for (int i = 0; i < r->plog.count; i++)
    hash = hash_fit(HASH(hash, r->plog.items[i].P), r->plog.items[i].fit);
  return hash_numbers(hash, r->blend, KF_COUNT(r->blend));
}

uint64_t kf_fingerprint(const kf_chemistry *chemistry) {
  uint64_t hash = HASH(KF_HASH_START, chemistry->reference_pressure);
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_species *species = &chemistry->species.items[i];
    const char *name = chemistry->species_names.items[i];
    hash = kf_hash(hash, name, strlen(name) + 1);
    hash = HASH(hash, species->molar_mass, species->thermo.T_mid);
    hash = hash_numbers(hash, species->thermo.low, 7);
    hash = hash_numbers(hash, species->thermo.high, 7);
  }
  for (int i = 0; i < chemistry->reactions.count; i++)
    hash = hash_reaction(hash, &chemistry->reactions.items[i]);
  return hash;
}
