// Big words that open across the screen as a tube's picture does, and collapse again.
#pragma once

void banner_reset(void);
void banner_show(int sprite);

// Shows it until the next one.
void banner_hold(int sprite);

void banner_update(void);
void banner_draw_shade(void);
void banner_draw(void);
