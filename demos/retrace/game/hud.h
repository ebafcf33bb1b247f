// The score, the ships and bombs in hand, and the boss's gauge.
#pragma once
#include "geometry.h"

// Fills a rectangle with a sprite of 16 x 16 pixels.
void hud_box(int sprite, int left, int top, int width, int height);

// A number that ends in column `right`, with zeros before it up to `digits`.
void hud_number(int right, int row, int ink, uint32_t value, int digits);

// Returns the column after the text.
int hud_words(int column, int row, int ink, const char *text);
void hud_centred(int row, int ink, const char *text);

// Darkens the scenery behind rows of text.
void hud_shade_rows(int first, int count);

void hud_draw_controls(int row);
void hud_draw_scores(void);
void hud_draw_stock(void);
