// The band. A song gives it a tune and chords, and patterns from which it plays the rest.
#pragma once
#include "board.h"

enum { MUSIC_VOICES = 11, STEPS_PER_BAR = 16 };

typedef struct {
    // A root, sharpened by `#`, and `m` if the chord is minor.
    const char *chord;
    // Four characters a step: a note such as `G#5`, `-` to hold it, or `.` for silence.
    const char *tune;
} Bar;

// Patterns have one character a step, and `.` is a rest.
typedef struct {
    int frames_per_step;
    const Bar *bars;
    int bar_count;
    bool repeats;
    // Digits are how hard the drum is hit. Every fourth bar has `fill` in place of `snare`.
    const char *kick, *snare, *fill, *hat;
    // Digits count up the notes of the chord: 0 is the root, and 3 the root an octave higher.
    const char *bass, *arpeggio;
} Song;

// songs.c
extern const Song dusk_song, night_song, boss_song, victory_song, game_over_song;

// Null is silence. A song that is already playing carries on.
void music_play(const Song *song);
const Song *music_song(void);
void music_update(void);
