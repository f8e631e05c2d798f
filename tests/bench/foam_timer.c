/* Preloaded into reactingFoam, this prints the processor time of each step's
 * chemistry, which OpenFOAM does not report. It wraps the laminar combustion
 * model's correct(), so every chemistry solver is timed between the same two
 * points. */
#define _GNU_SOURCE

#include <dlfcn.h>
#include <stdio.h>
#include <time.h>

/* Foam::combustionModels::laminar<Foam::psiReactionThermo>::correct() */
#define CORRECT                                                                \
  "_ZN4Foam16combustionModels7laminarINS_17psiReactionThermoEE7correctEv"

void timed_correct(void *model) __asm__(CORRECT);

void timed_correct(void *model) {
  void (*correct)(void *) = NULL;
  *(void **)&correct = dlsym(RTLD_NEXT, CORRECT);
  const clock_t start = clock();
  correct(model);
  printf("chemistry seconds = %.6f\n",
         (double)(clock() - start) / CLOCKS_PER_SEC);
}
