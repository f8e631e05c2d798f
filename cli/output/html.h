/* What the HTML reports share. */
#pragma once

#include <stdio.h>

/* The attribute of a table's cell that holds words, not a number. */
#define KF_TEXT_CELL " class=\"text\""

/* Writes up to the page's heading. `style` adds to the common style sheet. */
void kf_start_page(FILE *out, const char *title, const char *style);

/* Only the text is escaped. Each attribute needs a space before it. */
void kf_write_element(FILE *out, const char *tag, const char *attributes,
                      const char *text);
