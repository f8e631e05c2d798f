/* A reactor as a base plus terms in (t, y), such as forcing or a feed.
 *
 * To add a term, write a file like feed.h that returns a kf_term, and hand that
 * to kf_set_term where the user's input is read. Every solver then has its
 * source, its exact Jacobian and its linear solves.
 *
 * A term's part of the Jacobian is a few products u v' of a column and a row.
 * The base's sparse LU therefore still serves, through Woodbury's identity.
 */
#pragma once

#include "kernels/linear/dense_lu.h"
#include "kernels/reactor/descriptor.h"

enum { KF_MOST_REACTOR_TERMS = 6, KF_MOST_PRODUCTS = 6 };

/* What the terms exchange with the base, which turns it into changes in T, C
 * and the volume. Both are as in kf_call. */
typedef struct kf_exchange {
  kf_stored *supply;
  kf_lane dilution; /* which may depend on t, but not on y */
} kf_exchange;

typedef struct kf_terms kf_terms;

/* Any of the functions may be NULL. */
typedef struct kf_term {
  void *data;
  bool depends_on_time;

  void (*add_exchange)(void *data, const kf_lane *t, const kf_stored *y,
                       kf_exchange *exchange);

  /* Adds straight to dy/dt, past the base's energy equation. */
  void (*add_dydt)(void *data, const kf_lane *t, const kf_stored *y,
                   kf_stored *dydt);

  /* Fills a kf_new_product for each way in which those two depend on y. */
  void (*add_jacobian)(void *data, const kf_lane *t, const kf_stored *y,
                       kf_terms *terms);
  int products; /* how many */

  /* NULL, or a state whose pressure the term holds the gas to. */
  const kf_stored *reference;

  /* The base's own matrix is singular without a shift, so a term that gives the
   * reactor a steady state names the least shift to factor with. */
  kf_real least_shift;
} kf_term;

/* The part u v' of the Jacobian. Unless the base expands, only u[0] may differ
 * from zero, since no other row of the sparse pattern is full. */
typedef struct kf_product {
  kf_stored *u, *v;
  kf_stored *solved_u;   /* by the base's factors */
  kf_stored *factored_v; /* a copy, which a later Jacobian leaves alone */
} kf_product;

struct kf_terms {
  kf_lane t;
  kf_exchange exchange;
  const kf_operations *operations; /* of the base */
  const kf_call *base;
  int size; /* of y */

  kf_term list[KF_MOST_REACTOR_TERMS];
  int count;

  const kf_stored *base_dydt; /* while the Jacobian is being made */
  kf_stored *other_supply;
  kf_product products[KF_MOST_PRODUCTS];
  int product_count, factored_count;
  kf_stored capacitance[KF_MOST_PRODUCTS * KF_MOST_PRODUCTS];
  kf_stored pivots[KF_MOST_PRODUCTS];
};

/* In lanes. */
KF_INLINE size_t kf_terms_size(int size) {
  return (2 + 4 * KF_MOST_PRODUCTS) * (size_t)size;
}

/* Starts with no terms. The base's call and the block must outlive them. */
KF_KERNEL void kf_start_terms(kf_terms *terms, const kf_operations *operations,
                              const kf_call *base, int size, kf_stored *block) {
  kf_arrays arrays = {block, 0};
  terms->t = kf_splat(KF_C(0));
  terms->operations = operations;
  terms->base = base;
  terms->size = size;
  terms->count = terms->product_count = terms->factored_count = 0;
  terms->exchange.supply = kf_take(&arrays, false, size);
  terms->other_supply = kf_take(&arrays, false, size);
  for (int k = 0; k < KF_MOST_PRODUCTS; k++) {
    kf_product *product = &terms->products[k];
    product->u = kf_take(&arrays, false, size);
    product->v = kf_take(&arrays, false, size);
    product->solved_u = kf_take(&arrays, false, size);
    product->factored_v = kf_take(&arrays, false, size);
  }
}

/* Removes the term that has this data, if there is one. */
KF_INLINE void kf_remove_term(kf_terms *terms, const void *data) {
  int kept = 0;
  for (int i = 0; i < terms->count; i++)
    if (terms->list[i].data != data)
      terms->list[kept++] = terms->list[i];
  terms->count = kept;
}

/* Adds a term, in place of any that has the same data. Returns false if there
 * is no room for it or for its products. */
KF_INLINE bool kf_set_term(kf_terms *terms, kf_term term) {
  int products = term.products;
  kf_remove_term(terms, term.data);
  for (int i = 0; i < terms->count; i++)
    products += terms->list[i].products;
  if (terms->count == KF_MOST_REACTOR_TERMS || products > KF_MOST_PRODUCTS)
    return false;
  terms->list[terms->count++] = term;
  return true;
}

KF_INLINE bool kf_terms_depend_on_time(const kf_terms *terms) {
  bool depends = false;
  for (int i = 0; i < terms->count; i++)
    depends |= terms->list[i].depends_on_time;
  return depends;
}

/* ---- For a term's add_jacobian ---- */

/* Its u and v start as zeros. */
KF_INLINE const kf_product *kf_new_product(kf_terms *terms) {
  const kf_product *product = &terms->products[terms->product_count++];
  kf_clear(product->u, terms->size);
  kf_clear(product->v, terms->size);
  return product;
}

KF_INLINE kf_call kf_call_with_exchange(const kf_terms *terms) {
  kf_call call = *terms->base;
  if (terms->count) {
    call.supply = terms->exchange.supply;
    call.dilution = &terms->exchange.dilution;
  }
  return call;
}

/* Replaces a supply by the change that it makes in dy/dt. The base is linear in
 * its supply, so a difference gives this exactly. */
KF_KERNEL void kf_find_response(kf_terms *terms, const kf_stored *y,
                                kf_stored *supply) {
  kf_call without = kf_call_with_exchange(terms);
  without.supply = terms->other_supply;
  for (int i = 0; i < terms->size; i++)
    terms->other_supply[i] = terms->exchange.supply[i] - supply[i];
  terms->operations->source(&without, y, supply);
  for (int i = 0; i < terms->size; i++)
    supply[i] = terms->base_dydt[i] - supply[i];
}

/* ---- The whole reactor, at the time terms->t ---- */

KF_INLINE kf_call kf_sum_exchanges(kf_terms *terms, const kf_stored *y) {
  if (terms->count)
    kf_clear(terms->exchange.supply, terms->size);
  terms->exchange.dilution = kf_splat(KF_C(0));
  for (const kf_term *x = terms->list; x < terms->list + terms->count; x++)
    if (x->add_exchange)
      x->add_exchange(x->data, &terms->t, y, &terms->exchange);
  return kf_call_with_exchange(terms);
}

KF_INLINE void kf_add_direct_terms(const kf_terms *terms, const kf_stored *y,
                                   kf_stored *dydt) {
  for (const kf_term *x = terms->list; x < terms->list + terms->count; x++)
    if (x->add_dydt)
      x->add_dydt(x->data, &terms->t, y, dydt);
}

KF_KERNEL void kf_source_with_terms(kf_terms *terms, const kf_stored *y,
                                    kf_stored *dydt) {
  kf_call call = kf_sum_exchanges(terms, y);
  terms->operations->source(&call, y, dydt);
  kf_add_direct_terms(terms, y, dydt);
}

KF_KERNEL void kf_linearise_with_terms(kf_terms *terms, const kf_stored *y,
                                       kf_stored *dydt) {
  kf_call call = kf_sum_exchanges(terms, y);
  terms->operations->linearise(&call, y, dydt);
  terms->base_dydt = dydt;
  terms->product_count = 0;
  for (const kf_term *x = terms->list; x < terms->list + terms->count; x++)
    if (x->add_jacobian)
      x->add_jacobian(x->data, &terms->t, y, terms);
  kf_add_direct_terms(terms, y, dydt);
}

/* Adds the products to the base's Jacobian, whose full rows lie in J. */
KF_KERNEL void kf_add_terms_to_jacobian(const kf_terms *terms, kf_stored *J,
                                        int row_stride, int column_stride) {
  const int rows = terms->base->base.expands ? terms->size : 1;
  for (int k = 0; k < terms->product_count; k++)
    for (int j = 0; j < terms->size; j++)
      for (int i = 0; i < rows; i++)
        J[i * row_stride + j * column_stride] +=
            terms->products[k].u[i] * terms->products[k].v[j];
}

/* Adds the products, times x, to the base's Jacobian times x. */
KF_KERNEL void kf_add_terms_to_product(const kf_terms *terms,
                                       const kf_stored *x, kf_stored *Jx) {
  for (int k = 0; k < terms->product_count; k++)
    kf_eliminate(terms->products[k].u,
                 -kf_dot(terms->products[k].v, x, terms->size), 0, terms->size,
                 Jx);
}

/* The same for the transposes. */
KF_KERNEL void kf_add_terms_to_transposed_product(const kf_terms *terms,
                                                  const kf_stored *x,
                                                  kf_stored *Jx) {
  for (int k = 0; k < terms->product_count; k++)
    kf_eliminate(terms->products[k].v,
                 -kf_dot(terms->products[k].u, x, terms->size), 0, terms->size,
                 Jx);
}

KF_KERNEL void kf_factor_with_terms(kf_terms *terms, kf_lane shift) {
  const int count = terms->factored_count = terms->product_count;
  kf_call call = *terms->base;
  for (int i = 0; i < terms->count; i++) {
    const kf_lane least = kf_splat(terms->list[i].least_shift);
    shift = kf_select(kf_less(kf_abs(shift), least), least, shift);
  }
  terms->operations->factor(&call, &shift);
  for (int j = 0; j < count; j++) {
    const kf_product *product = &terms->products[j];
    kf_copy(product->u, product->solved_u, terms->size);
    kf_copy(product->v, product->factored_v, terms->size);
    terms->operations->solve(&call, product->solved_u);
    for (int i = 0; i < count; i++)
      terms->capacitance[i + j * count] =
          (i == j ? KF_C(1) : KF_C(0)) -
          kf_dot(terms->products[i].v, product->solved_u, terms->size);
  }
  kf_dense_factor(terms->capacitance, count, terms->pivots);
}

/* `factors` is the base's call on the workspace that was factored. */
KF_KERNEL void kf_solve_with_terms(const kf_terms *terms, kf_call *factors,
                                   kf_stored *x) {
  const int count = terms->factored_count;
  kf_stored weights[KF_MOST_PRODUCTS];
  terms->operations->solve(factors, x);
  if (!count)
    return;
  for (int k = 0; k < count; k++)
    weights[k] = kf_dot(terms->products[k].factored_v, x, terms->size);
  kf_dense_solve(terms->capacitance, count, terms->pivots, weights);
  for (int k = 0; k < count; k++)
    kf_eliminate(terms->products[k].solved_u, -weights[k], 0, terms->size, x);
}

KF_KERNEL kf_lane kf_determinant_sign_with_terms(const kf_terms *terms,
                                                 kf_call *factors) {
  kf_lane sign;
  terms->operations->determinant_sign(factors, &sign);
  return kf_select(kf_dense_is_negative(terms->capacitance,
                                        terms->factored_count, terms->pivots),
                   -sign, sign);
}

/* Restores a constant pressure: a term's, or else that of the state before. */
KF_KERNEL void kf_project_with_terms(const kf_terms *terms,
                                     const kf_stored *before, kf_stored *y) {
  kf_call call = *terms->base;
  for (int i = 0; i < terms->count; i++)
    before = terms->list[i].reference ? terms->list[i].reference : before;
  terms->operations->project(&call, before, y);
}
