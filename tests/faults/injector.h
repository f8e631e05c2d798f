/* Replaces glibc's allocator in the program that links it, and so in all its
 * libraries. Only the thread that calls start_injecting is affected. */
#pragma once

#include <stdbool.h>

/* Asked before each allocation, with the address that asked for it. */
typedef bool refusal(const void *caller);

void start_injecting(refusal *refuses);
void stop_injecting(void);

/* For a refusal to ask: whether the allocation before was by posix_memalign. */
bool follows_aligned_block(void);

/* A block that was allocated since the start and is still held, given as the
 * address that asked for it. NULL after the last. */
const void *unfreed_block(int index);

/* Whether an address lies in a library whose file name opens so. The program's
 * own name is "program". */
bool lies_in(const void *address, const char *name);

/* The address in N_VClone or SUNMatClone, if either is on the stack, or NULL.
 * *callee receives the next address inwards. */
const void *find_sundials_clone(const void **callee);

int count_open_files(void);
