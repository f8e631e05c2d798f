/* The loops that would be too slow, or timed wrongly, in Python. They take a
 * generated model's functions. */
#include <string.h>

typedef void source_function(int reactor, const double *y, double *dydt,
                             double *work);
typedef void jacobian_function(int reactor, double *J, double *work);

typedef struct model {
  source_function *source, *linearise;
  jacobian_function *jacobian;
  double *work;
  double *moved, *base; /* each of y's length */
  int size;
} model;

void exact_jacobians(const model *m, int count, const double *states,
                     double *J) {
  for (int state = 0; state < count; state++) {
    m->linearise(0, states + state * m->size, m->base, m->work);
    m->jacobian(0, J, m->work);
  }
}

static void source_with_shift(const model *m, const double *y, int j,
                              double shift, double *dydt) {
  memcpy(m->moved, y, (size_t)m->size * sizeof *y);
  m->moved[j] += shift;
  m->source(0, m->moved, dydt, m->work);
}

/* Of order 1 or 2. J is left with the last state's. */
void differenced_jacobians(const model *m, int count, const double *states,
                           int order, double dT, double dC, double *J) {
  for (const double *y = states; y < states + count * m->size; y += m->size)
    for (int j = 0; j < m->size; j++) {
      const double shift = j ? dC : dT;
      const double inverse = 1 / (order * shift);
      double *column = J + j * m->size;
      if (order == 2 || j == 0)
        source_with_shift(m, y, j, order == 2 ? -shift : 0, m->base);
      source_with_shift(m, y, j, shift, column);
      for (int i = 0; i < m->size; i++)
        column[i] = (column[i] - m->base[i]) * inverse;
    }
}
