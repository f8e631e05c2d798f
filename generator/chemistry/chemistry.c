#include "generator/chemistry/chemistry.h"

#include "support/number.h"

#include <string.h>

kf_names kf_species_names(const kf_chemistry *chemistry) {
  return (kf_names){chemistry->species_names.items,
                    chemistry->species_names.count};
}

enum { LONGEST_FOLDED = 256, AMBIGUOUS = -2 };

/* Writes the name in lower case. Returns its length, or 0 if it is too long to
 * be matched regardless of case. */
static size_t fold_case(const char *name, char folded[LONGEST_FOLDED]) {
  const size_t length = strnlen(name, LONGEST_FOLDED) % LONGEST_FOLDED;
  for (size_t i = 0; i < length; i++)
    folded[i] = kf_lower(name[i]);
  return length;
}

void kf_name_species(kf_arena *arena, kf_chemistry *chemistry,
                     const char *name) {
  char folded[LONGEST_FOLDED] = "";
  const int index = chemistry->species_names.count;
  const size_t length = fold_case(name, folded);
  chemistry->species_by_name.arena = chemistry->species_by_lower_name.arena =
      arena;
  int *by_lower_name =
      kf_enter(&chemistry->species_by_lower_name, folded, length);
  *by_lower_name = *by_lower_name == -1 && length ? index : AMBIGUOUS;
  *kf_enter(&chemistry->species_by_name, name, strlen(name)) = index;
  KF_APPEND(arena, chemistry->species_names, name);
}

int kf_find_species(const kf_chemistry *chemistry, const char *name) {
  char folded[LONGEST_FOLDED] = "";
  int index = kf_look_up(&chemistry->species_by_name, name, strlen(name));
  if (index < 0)
    index = kf_look_up(&chemistry->species_by_lower_name, folded,
                       fold_case(name, folded));
  return index < 0 ? -1 : index;
}

int kf_find_element(const kf_chemistry *chemistry, const char *symbol) {
  for (int i = 0; i < chemistry->elements.count; i++)
    if (kf_same_ignoring_case(chemistry->elements.items[i].symbol, symbol))
      return i;
  return -1;
}

kf_amount *kf_find_amount(const kf_amounts *amounts, int index) {
  for (int i = 0; i < amounts->count; i++)
    if (amounts->items[i].index == index)
      return &amounts->items[i];
  return NULL;
}

double kf_amount_of(const kf_amounts *amounts, int index) {
  const kf_amount *found = kf_find_amount(amounts, index);
  return found ? found->value : 0;
}

void kf_add_amount(kf_arena *arena, kf_amounts *amounts, int index,
                   double value) {
  kf_amount *found = kf_find_amount(amounts, index);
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

static void put_side(kf_text *text, const kf_chemistry *chemistry,
                     const kf_amounts *side) {
  for (int i = 0; i < side->count; i++) {
    const kf_digits coefficient = kf_exact(side->items[i].value);
    kf_put(text, i ? " + " : "");
    if (side->items[i].value != 1)
      kf_print(text, "%s ", coefficient.text);
    kf_put(text, chemistry->species_names.items[side->items[i].index]);
  }
}

const char *kf_equation_text(kf_arena *arena, const kf_chemistry *chemistry,
                             const kf_amounts *reactants,
                             const kf_amounts *products, bool reversible,
                             const char *third_body) {
  kf_text text = {.arena = arena};
  put_side(&text, chemistry, reactants);
  kf_print(&text, "%s %s ", third_body, reversible ? "<=>" : "=>");
  put_side(&text, chemistry, products);
  kf_put(&text, third_body);
  return kf_string(&text);
}

const char *kf_label_of_reaction(kf_arena *arena, int index,
                                 const char *equation) {
  return kf_formatted(arena, "reaction %d (%.200s)", index + 1, equation);
}

double kf_atoms_of(const kf_chemistry *chemistry, int species,
                   const char *element) {
  return kf_amount_of(&chemistry->species.items[species].atoms,
                      kf_find_element(chemistry, element));
}

kf_oxygen kf_oxygen_of(const kf_chemistry *chemistry, int species) {
  return (kf_oxygen){2 * kf_atoms_of(chemistry, species, "C") +
                         2 * kf_atoms_of(chemistry, species, "S") +
                         kf_atoms_of(chemistry, species, "H") / 2,
                     kf_atoms_of(chemistry, species, "O")};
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

bool kf_balances(const kf_chemistry *chemistry, const kf_reaction *reaction,
                 int element) {
  const double before = kf_atoms_in(chemistry, &reaction->reactants, element);
  const double after = kf_atoms_in(chemistry, &reaction->products, element);
  return fabs(after - before) <= 1e-12 * fabs(before);
}

bool kf_all_whole(const kf_amounts *amounts) {
  for (int i = 0; i < amounts->count; i++)
    if (amounts->items[i].value != floor(amounts->items[i].value))
      return false;
  return true;
}

double kf_efficiency(const kf_reaction *reaction, int species) {
  const kf_amount *listed = kf_find_amount(&reaction->efficiencies, species);
  return listed ? listed->value : reaction->default_efficiency;
}

double kf_total_order(const kf_reaction *reaction) {
  double total = kf_total_amount(&reaction->reactants);
  for (int i = 0; i < reaction->orders.count; i++) {
    const kf_amount order = reaction->orders.items[i];
    total += order.value - kf_amount_of(&reaction->reactants, order.index);
  }
  return total + kf_is_multiplied_by_M(reaction);
}

kf_names kf_blend_keys(const kf_rate_law *rate) {
  static const char *const troe[] = {"A", "T3", "T1", "T2"};
  static const char *const sri[] = {"A", "B", "C", "D", "E"};
  return rate->tsang           ? (kf_names){sri, 2}
         : rate->law == KF_SRI ? KF_NAMES(sri)
                               : KF_NAMES(troe);
}
