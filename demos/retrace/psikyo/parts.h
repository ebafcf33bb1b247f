// The parts of the board layer. Each `show` runs in the vertical blank.
#pragma once
#include "psikyo.h"

#include "board.h"
#include "roms.h"

// After the sprites and the line bank: a bank of settings for each layer, and then a map for each.
enum { SETTINGS_BANKS = 0x0A, MAP_BANKS = SETTINGS_BANKS + LAYER_COUNT };

// The layers take the priorities below these. The veil lies over one or two of them, and never over text.
enum { SCENERY_PRIORITY = 5, ACTOR_PRIORITY, TEXT_PRIORITY };

void sprites_init(void);
void sprites_finish(void);
void layers_init(void);
void layers_show(void);
void colours_init(void);
void colours_show(void);
void sound_init(void);
void sound_show(void);
void record_show(void);
