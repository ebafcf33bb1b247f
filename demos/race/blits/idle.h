// Idling that costs MAME as little as a real game's does.
#pragma once

void idle_start(void);
void idle_until_vblank(void);
