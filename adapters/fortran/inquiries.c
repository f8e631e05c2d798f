/* What the module asks in order to check a host's arrays. */
#include <kinforge/fortran.h>

/* Each compiler has its own CFI_cdesc_t, but the Fortran standard fixes the
 * first members. */
size_t kf_fortran_element_size(const void *descriptor) {
  const struct {
    void *base_addr;
    size_t elem_len;
  } *start = descriptor;
  return start->elem_len;
}
