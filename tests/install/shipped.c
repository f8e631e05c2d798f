/* Prints the first species of a shipped mechanism. */
#include <kinforge/kinforge.h>

#include <stdio.h>

int main(void) {
  const kf_model *model = NULL;
  kf_error error;
  const int failed = kf_model_load("gri30.yaml", &model, &error);
  puts(failed ? error.message : kf_model_species_name(model, 0));
  kf_model_free(model);
  return failed;
}
