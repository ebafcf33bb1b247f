// A line of text that tells the player of a reward for a moment.
#pragma once

void notice_reset(void);

// `points` follow the text unless they are 0.
void notice_show(const char *text, int points);
void notice_update(void);
void notice_draw(void);
