/* Writes a user's text as a YAML scalar. */
#pragma once

#include "support/text.h"

/* Writes a scalar that any reader takes as this text, even inside brackets. */
void kf_put_yaml_text(kf_text *out, const char *text);
