#include "generator/read/common/findings.h"

#include "support/formats/reading.h"
#include "support/number.h"
#include "support/text.h"

bool kf_carry_on(kf_findings *f) {
  if (f->error->status != KF_BAD_INPUT || f->faults.count >= KF_MOST_FAULTS)
    return false;
  if (kf_find_exact((kf_names){f->faults.items, f->faults.count},
                    f->error->message) < 0)
    KF_APPEND(f->arena, f->faults, kf_copy_text(f->arena, f->error->message));
  return f->faults.count < KF_MOST_FAULTS;
}

bool kf_was_reported(kf_findings *f, const kf_node *entry) {
  if (!f->chemkin || !kf_get(entry, KF_REPORTED))
    return false;
  kf_report(f->error, KF_BAD_INPUT, (kf_place){NULL, 0}, NULL, "%s",
            f->faults.items[f->faults.count - 1]);
  return true;
}

/* Moves the newest warning to the end of the serious ones. */
static void promote_last(kf_chemistry *chemistry) {
  const kf_text_list *list = &chemistry->warnings;
  const char *last = list->items[list->count - 1];
  const int place = chemistry->serious_warnings++;
  for (int i = list->count - 1; i > place; i--)
    list->items[i] = list->items[i - 1];
  list->items[place] = last;
}

void kf_add_warning(kf_findings *f, kf_severity severity, kf_place place,
                    const char *subject, const char *format, ...) {
  enum { MOST_WARNINGS = 10000 };
  kf_error warning = {.message = "there are more warnings than can be kept"};
  const int count = f->chemistry->warnings.count;
  if (count < MOST_WARNINGS) {
    va_list arguments;
    va_start(arguments, format);
    kf_vformat(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    kf_report(&warning, KF_OK, place, subject, "%s", warning.message);
  }
  if (count <= MOST_WARNINGS)
    KF_APPEND(f->arena, f->chemistry->warnings,
              kf_copy_text(f->arena, warning.message));
  if (count < MOST_WARNINGS && severity == KF_SERIOUS)
    promote_last(f->chemistry);
}
