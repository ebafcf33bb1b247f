// The logo. Its letters fly in one by one, a gleam crosses them, and they shrink to the top line.
#pragma once

// From this frame on only the small logo shows.
enum { TITLE_FRAMES = 250 };

void title_draw(int frame);
