// The pilot of the demonstration. It has the player's buttons and no other help.
#pragma once
#include "board.h"

Buttons pilot_buttons(void);
