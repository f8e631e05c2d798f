#include "generator/chemistry/extract.h"

#include <string.h>

typedef struct extraction {
  kf_arena *arena;
  const kf_chemistry *parent;
  kf_chemistry *result;
  int *species, *elements; /* each one's new index, or -1 */
} extraction;

static void *copy_of(kf_arena *arena, const void *items, int count,
                     size_t size) {
  return count ? memcpy(kf_allocate(arena, (size_t)count, size), items,
                        (size_t)count * size)
               : NULL;
}

/* Gives a list items of its own. */
#define COPY_ITEMS(arena, list)                                                \
  ((list).capacity = (list).count,                                             \
   (list).items =                                                              \
       copy_of(arena, (list).items, (list).count, sizeof *(list).items))

static const char *copy_text(kf_arena *arena, const char *text) {
  return text ? kf_copy_text(arena, text) : NULL;
}

static kf_place copy_place(kf_arena *arena, kf_place place) {
  return (kf_place){copy_text(arena, place.file), place.line};
}

/* Leaves out the amounts of whatever has been removed. */
static kf_amounts renumbered(kf_arena *arena, const kf_amounts *amounts,
                             const int *indices) {
  kf_amounts kept = {0};
  for (int i = 0; i < amounts->count; i++)
    if (indices[amounts->items[i].index] >= 0)
      KF_APPEND(arena, kept,
                (kf_amount){indices[amounts->items[i].index],
                            amounts->items[i].value});
  return kept;
}

static void take_elements(const extraction *x, const unsigned char *chosen) {
  const kf_chemistry *parent = x->parent;
  for (int e = 0; e < parent->elements.count; e++) {
    kf_element element = parent->elements.items[e];
    bool used = false;
    for (int i = 0; !used && i < parent->species.count; i++)
      used = chosen[i] && kf_find_amount(&parent->species.items[i].atoms, e);
    x->elements[e] = used ? x->result->elements.count : -1;
    element.symbol = kf_copy_text(x->arena, element.symbol);
    if (used)
      KF_APPEND(x->arena, x->result->elements, element);
  }
}

static void take_species(const extraction *x, int index, bool with_transport) {
  kf_species species = x->parent->species.items[index];
  species.place = copy_place(x->arena, species.place);
  species.atoms = renumbered(x->arena, &species.atoms, x->elements);
  COPY_ITEMS(x->arena, species.thermo.temperatures);
  COPY_ITEMS(x->arena, species.thermo.rows);
  if (!with_transport)
    species.transport = (kf_transport){.diameter = 0};
  KF_APPEND(x->arena, x->result->species, species);
  kf_name_species(
      x->arena, x->result,
      kf_copy_text(x->arena, x->parent->species_names.items[index]));
}

static bool has_all(const extraction *x, const kf_amounts *amounts) {
  for (int i = 0; i < amounts->count; i++)
    if (x->species[amounts->items[i].index] < 0)
      return false;
  return true;
}

/* A named collider is the one listed efficiency, beside a default of 0. */
static bool has_a_collider(const extraction *x, const kf_reaction *r) {
  bool found = !r->has_third_body || r->default_efficiency != 0;
  for (int i = 0; !found && i < r->efficiencies.count; i++)
    found = x->species[r->efficiencies.items[i].index] >= 0;
  return found;
}

/* A species with an order of its own need not be a reactant. */
static bool can_react(const extraction *x, const kf_reaction *r) {
  return has_all(x, &r->reactants) && has_all(x, &r->products) &&
         has_all(x, &r->orders) && has_a_collider(x, r);
}

static kf_rate_law copy_rate(kf_arena *arena, kf_rate_law rate) {
  COPY_ITEMS(arena, rate.plog);
  COPY_ITEMS(arena, rate.chebyshev.terms);
  return rate;
}

static void take_burke_colliders(const extraction *x, kf_reaction *r) {
  const kf_burke_collider *listed = r->colliders.items;
  const int count = r->colliders.count;
  memset(&r->colliders, 0, sizeof r->colliders);
  for (int i = 0; i < count; i++) {
    const int species = i ? x->species[listed[i].species] : -1;
    if (i == 0 || species >= 0)
      KF_APPEND(x->arena, r->colliders,
                (kf_burke_collider){species, listed[i].efficiency,
                                    copy_rate(x->arena, listed[i].rate)});
  }
}

static void take_reaction(const extraction *x, kf_reaction r) {
  kf_arena *arena = x->arena;
  r.place = copy_place(arena, r.place);
  r.equation = copy_text(arena, r.equation);
  r.label = kf_label_of_reaction(arena, x->result->reactions.count, r.equation);
  r.zero_term = NULL;
  r.reactants = renumbered(arena, &r.reactants, x->species);
  r.products = renumbered(arena, &r.products, x->species);
  r.orders = renumbered(arena, &r.orders, x->species);
  r.efficiencies = renumbered(arena, &r.efficiencies, x->species);
  r.rate = copy_rate(arena, r.rate);
  take_burke_colliders(x, &r);
  if (r.named_collider >= 0)
    r.named_collider = x->species[r.named_collider];
  KF_APPEND(arena, x->result->reactions, r);
}

static void take_reactions(const extraction *x, const unsigned char *chosen) {
  bool took_last = false;
  for (int i = 0; i < x->parent->reactions.count; i++) {
    kf_reaction r = x->parent->reactions.items[i];
    r.is_reverse = r.is_reverse && took_last;
    took_last = (!chosen || chosen[i]) && can_react(x, &r);
    if (took_last)
      take_reaction(x, r);
  }
}

/* Cantera refuses a reaction that is marked duplicate and has no partner. */
static void unmark_lone_duplicates(kf_arena *arena, kf_chemistry *chemistry) {
  kf_reaction *reactions = chemistry->reactions.items;
  const int *previous = kf_link_same_species(arena, chemistry);
  bool *partnered = KF_NEW(arena, bool, chemistry->reactions.count);
  for (int i = 0; i < chemistry->reactions.count; i++)
    for (int j = previous[i]; j >= 0; j = previous[j])
      if (reactions[i].duplicate && reactions[j].duplicate)
        partnered[i] = partnered[j] = true;
  for (int i = 0; i < chemistry->reactions.count; i++)
    reactions[i].duplicate = partnered[i];
}

/* The parent's description is where its authors are named. */
static const char *describe(const extraction *x) {
  const kf_chemistry *parent = x->parent;
  return kf_formatted(
      x->arena,
      "A skeletal mechanism, with %d of the %d species and %d of the %d "
      "reactions\nof %s. Its rates and its data are the work of that "
      "mechanism's authors.%s%s",
      x->result->species.count, parent->species.count,
      x->result->reactions.count, parent->reactions.count,
      kf_file_name(parent->path),
      parent->description ? "\nThat file says:\n\n" : "",
      parent->description ? parent->description : "");
}

bool kf_extract(kf_arena *arena, const kf_chemistry *parent,
                const kf_selection *selection, kf_chemistry *result,
                kf_error *error) {
  const kf_transport_model transport = parent->transport_model;
  const extraction x = {arena, parent, result,
                        KF_NEW(arena, int, parent->species.count),
                        KF_NEW(arena, int, parent->elements.count)};
  if (!selection->species)
    return kf_fail(error, KF_BAD_INPUT, "the selection's species are NULL");
  *result =
      (kf_chemistry){.path = copy_text(arena, parent->path),
                     .phase = copy_text(arena, parent->phase),
                     .reference_pressure = parent->reference_pressure,
                     .transport_model = {copy_text(arena, transport.name),
                                         copy_place(arena, transport.place),
                                         transport.unsupported},
                     .refit = parent->refit};
  take_elements(&x, selection->species);
  for (int i = 0; i < parent->species.count; i++) {
    x.species[i] = selection->species[i] ? result->species.count : -1;
    if (selection->species[i])
      take_species(&x, i, !selection->without_transport);
  }
  if (!result->species.count)
    return kf_fail(error, KF_BAD_INPUT, "the selection has no species");
  take_reactions(&x, selection->reactions);
  unmark_lone_duplicates(arena, result);
  result->description = describe(&x);
  return true;
}
