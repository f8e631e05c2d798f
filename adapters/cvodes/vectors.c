#include "adapters/cvodes/vectors.h"

#include <nvector/nvector_manyvector.h>

#include <stdlib.h>
#include <string.h>

/* NULL for other vectors. The content is read directly, since a host that has
 * no ManyVector does not link its library. */
static N_VectorContent_ManyVector parts_of(N_Vector vector) {
  return N_VGetVectorID(vector) == SUNDIALS_NVEC_MANYVECTOR ? vector->content
                                                            : NULL;
}

/* N_VBufSize counts only this rank's values. */
static bool is_distributed(N_Vector vector) {
  sunindextype bytes = 0;
  return vector->ops->nvbufsize && !N_VBufSize(vector, &bytes) &&
         bytes != N_VGetLength(vector) * (sunindextype)sizeof(double);
}

/* A GPU vector returns a host array too, but does not keep it up to date. */
static bool has_whole_array(N_Vector vector) {
  return vector->ops->nvgetarraypointer && N_VGetArrayPointer(vector) &&
         !vector->ops->nvgetdevicearraypointer && !is_distributed(vector);
}

/* Copies part by part, since N_VBufPack would misplace a ManyVector's third
 * part and any after it. */
static bool copy(N_Vector vector, double *array, bool into_vector) {
  N_VectorContent_ManyVector parts = parts_of(vector);
  for (sunindextype i = 0; parts && i < parts->num_subvectors; i++) {
    if (!copy(parts->subvec_array[i], array, into_vector))
      return false;
    array += N_VGetLength(parts->subvec_array[i]);
  }
  if (parts || N_VGetLength(vector) == 0)
    return true;
  if (!has_whole_array(vector))
    return false;
  double *own = N_VGetArrayPointer(vector);
  memcpy(into_vector ? own : array, into_vector ? array : own,
         (size_t)N_VGetLength(vector) * sizeof *array);
  return true;
}

double *kf_borrow_array(N_Vector vector, int length) {
  if (!vector->ops->nvgetlength || N_VGetLength(vector) != length)
    return NULL;
  if (!parts_of(vector))
    return has_whole_array(vector) ? N_VGetArrayPointer(vector) : NULL;
  double *array = malloc((size_t)length * sizeof *array);
  if (array && copy(vector, array, false))
    return array;
  free(array);
  return NULL;
}

void kf_release_array(N_Vector vector, double *array) {
  if (parts_of(vector))
    free(array);
}

void kf_store_array(N_Vector vector, double *array) {
  if (array && parts_of(vector))
    copy(vector, array, true);
  kf_release_array(vector, array);
}
