/* Built once per instruction set, whose width names the table. */
#include "library/reactor/multicomponent_kernels.h"

#include "kernels/lanes/lanes_vector.h"

#include "kernels/reactor/multicomponent_list.h"

const kf_multicomponent_kernels KF_NAMED_FOR_WIDTH(kf_multicomponent_) = {
    kf_multicomponent_list_size, kf_multicomponent_list, kf_flux_list};
