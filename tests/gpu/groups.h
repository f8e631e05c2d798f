/* Each runs one file's tests with the kernel in `gpu_kernel`, and returns how
 * many failed. */
#pragma once

int test_chemistry(void);
int test_host_arrays(void);
int test_device_arrays(void);
int test_sweeps(void);
int test_soak(void);
