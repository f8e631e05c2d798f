#include "cli/output/svg_text.h"

#include <stdbool.h>
#include <string.h>

enum { WIDEST_LABEL = 620 };

/* XML has no control characters, even escaped. */
static void write_span(FILE *out, const char *text, size_t length) {
  for (const char *c = text; c < text + length; c++)
    if (*c == '&' || *c == '<' || *c == '>')
      fprintf(out, "&#%d;", *c);
    else
      fputc((unsigned char)*c < ' ' ? '?' : *c, out);
}

void kf_write_escaped(FILE *out, const char *text) {
  write_span(out, text, strlen(text));
}

/* The later bytes of a UTF-8 character have no width, so no text is cut inside
 * a character. */
static double width_of(char c) {
  const unsigned char byte = (unsigned char)c;
  if (byte >= 0x80)
    return byte < 0xc0 ? 0 : byte < 0xe0 ? 9 : 13;
  if (strchr(" .,:;()/-ijlrtf", c))
    return 4.4;
  return (c >= 'A' && c <= 'Z') || c == 'm' || c == 'w' ? 10 : 7.6;
}

/* The bytes that fit in a width. */
static size_t fitting(const char *text, double width) {
  size_t length = 0;
  for (; text[length] && width_of(text[length]) <= width; length++)
    width -= width_of(text[length]);
  return length;
}

int kf_label_width(const char *text) {
  double width = 0;
  for (; text && *text && width < WIDEST_LABEL + KF_FONT_SIZE; text++)
    width += width_of(*text);
  return (int)width;
}

void kf_write_label(FILE *out, const char *attributes, double x, double y,
                    const char *text) {
  if (!text)
    return;
  const size_t length = fitting(text, WIDEST_LABEL);
  fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
  write_span(out, text, length);
  fputs(text[length] ? "\u2026</text>\n" : "</text>\n", out);
}

/* A line ends at a newline, else after a comma, else at a space. */
static size_t first_line(const char *text, int width) {
  const size_t most = fitting(text, width);
  const size_t whole = strcspn(text, "\n");
  if (whole <= most)
    return whole;
  for (size_t end = most; end > most / 2; end--)
    if (text[end] == ' ' && text[end - 1] == ',')
      return end;
  for (size_t end = most; end > 0; end--)
    if (text[end] == ' ')
      return end;
  return most;
}

int kf_write_title(FILE *out, const char *title, int width) {
  int height = 0;
  for (bool subtitle = false; title && *title;) {
    const size_t length = first_line(title, width * 12 / 13);
    height += KF_LINE_HEIGHT;
    if (out) {
      fprintf(out, "<text y=\"%d\" %s>", height - 5,
              subtitle ? "fill=\"#555\"" : "font-size=\"14\"");
      write_span(out, title, length);
      fputs("</text>\n", out);
    }
    title += length;
    subtitle = subtitle || *title == '\n';
    title += strspn(title, " \n");
  }
  return height ? height + 6 : 0;
}
