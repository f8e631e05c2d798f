/* The YAML and Chemkin readers, which share a door: the seeds decide which is
 * reached. Whatever is read must plan, evaluate, and come back from `convert`.
 */
#include "input.h"

static void evaluate(const kf_mechanism *mechanism) {
  const kf_model *model = NULL;
  kf_reactor *reactor = NULL;
  kf_error error;
  require(!kf_mechanism_model(mechanism, "scalar", &model, &error) &&
              !kf_reactor_create(model, KF_CONSTANT_PRESSURE, &reactor, &error),
          error.message);
  const int size = kf_reactor_size(reactor);
  double *y = calloc((size_t)size, sizeof *y);
  for (int i = 0; i < size; i++)
    y[i] = i ? 1e-3 : 1200;
  kf_reactor_factor(reactor, y, 1e6);
  free(y);
  kf_reactor_free(reactor);
  kf_model_free(model);
}

static void check_round_trip(const kf_mechanism *mechanism,
                             const kf_read_options *options) {
  char *yaml = NULL;
  kf_mechanism *again = NULL;
  kf_error error;
  require(!kf_mechanism_convert(mechanism, &yaml, &error), error.message);
  const input in = open_input(yaml, strlen(yaml));
  require(!kf_mechanism_read(in.path, options, &again, &error), error.message);
  char *second = NULL;
  require(!kf_mechanism_convert(again, &second, &error), error.message);
  require(strcmp(strstr(yaml, "\nunits:"), strstr(second, "\nunits:")) == 0,
          "convert has changed the model");
  free(second);
  free(yaml);
  kf_mechanism_free(again);
  close(in.descriptor);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const kf_read_options options = {sizeof options, .lenient = size % 2 == 1};
  const input in = open_input(bytes, size);
  kf_mechanism *mechanism = NULL;
  kf_error error;
  if (kf_mechanism_read(in.path, &options, &mechanism, &error) == KF_OK) {
    evaluate(mechanism);
    check_round_trip(mechanism, &options);
  } else {
    require(error.status == KF_BAD_INPUT && strstr(error.message, ": "),
            error.message);
  }
  kf_mechanism_free(mechanism);
  close(in.descriptor);
  return 0;
}
