// The two things that the machine does. Each function runs frames until its mode is over.
#pragma once
#include "board.h"

typedef struct {
    Buttons held, pressed; // `pressed` are those that went down on this frame
    int credits;
} Cabinet;

extern Cabinet cabinet;

// main.c: shows the frame, keeps the music going and reads the controls.
void next_frame(void);

// attract.c: the title and the demonstrations, until start is pressed.
void attract(void);

// play.c: one game. Returns whether the player has asked for another.
bool play(void);
