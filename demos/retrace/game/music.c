#include "music.h"
#include "geometry.h"

enum { KICK, SNARE, HAT, CRASH, BASS, PLUCK, LEAD, ECHO, PAD, PAD_VOICES = 3 };
_Static_assert(PAD + PAD_VOICES == MUSIC_VOICES, "MUSIC_VOICES is out of date");

enum { KICK_VOLUME = 185, SNARE_VOLUME = 140, HAT_VOLUME = 56, CRASH_VOLUME = 90, BASS_VOLUME = 130 };
enum { PLUCK_VOLUME = 64, LEAD_VOLUME = 140, ECHO_VOLUME = 50, PAD_VOLUME = 40, WIDE = 80 };
enum { BARS_PER_PHRASE = 4, ECHO_STEPS = 3, TUNE_CELL = 4, HARDEST = 9 };

// Notes are semitones from the A at which the instruments were recorded.
enum { OCTAVE = 12, LEAD_OCTAVE = 4 };

typedef struct {
    int voice, volume, pan;
    int pitch, age, level;
    bool held;
} Singer;

static const Song *song;
static int step, frames_into_step, pad_level;
static Singer lead = {LEAD, LEAD_VOLUME, .pan = -WIDE / 4}, echo = {ECHO, ECHO_VOLUME, .pan = WIDE};

static int pitch_of(int note) {
    enum { OCTAVES_BELOW = 2 };
    static const uint16_t ratios[OCTAVE] = {4096, 4340, 4598, 4871, 5161, 5468, 5793, 6137, 6502, 6889, 7298, 7732};
    note += OCTAVES_BELOW * OCTAVE;
    return ratios[note % OCTAVE] << note / OCTAVE >> OCTAVES_BELOW;
}

// Octaves are numbered from C, so only B is above its octave's A.
static int note_named(const char *name) {
    static const int8_t letters[] = {0, 2, -9, -7, -5, -4, -2};
    return letters[name[0] - 'A'] + (name[1] == '#');
}

static const Bar *bar_at(int at_step) {
    return &song->bars[at_step / STEPS_PER_BAR % song->bar_count];
}

// Roots are kept between the E below the recorded A and the D sharp above it.
static int chord_note(int degree) {
    enum { LOWEST_ROOT = -5, MINOR_THIRD = 3, MAJOR_THIRD = 4, FIFTH = 7 };
    const char *chord = bar_at(step)->chord;
    int root = note_named(chord), third = chord[chord[1] == '#' ? 2 : 1] == 'm' ? MINOR_THIRD : MAJOR_THIRD;
    const int intervals[] = {0, third, FIFTH};
    return (root < LOWEST_ROOT ? root + OCTAVE : root) + intervals[degree % 3] + degree / 3 * OCTAVE;
}

static void strike(int voice, int sample, int note, int volume, int pan) {
    board_volume(voice, volume, pan);
    board_play(voice, sample, pitch_of(note));
}

// The pattern's digit for this step, or a negative number for a rest.
static int digit(const char *pattern) {
    return pattern[step % STEPS_PER_BAR] - '0';
}

static void drum(int voice, int sample, const char *pattern, int volume, int pan) {
    if (digit(pattern) > 0)
        strike(voice, sample, 0, volume * digit(pattern) / HARDEST, pan);
}

static void play_drums(void) {
    int bar_of_phrase = step / STEPS_PER_BAR % BARS_PER_PHRASE;
    drum(KICK, SAMPLE_KICK, song->kick, KICK_VOLUME, 0);
    drum(SNARE, SAMPLE_SNARE, bar_of_phrase == BARS_PER_PHRASE - 1 ? song->fill : song->snare, SNARE_VOLUME, 0);
    drum(HAT, SAMPLE_HAT, song->hat, HAT_VOLUME, WIDE / 2);
    if (step % (BARS_PER_PHRASE * STEPS_PER_BAR) == 0)
        strike(CRASH, SAMPLE_CRASH, 0, CRASH_VOLUME, -WIDE / 2);
}

static void play_harmony(void) {
    if (digit(song->bass) >= 0)
        strike(BASS, SAMPLE_BASS, chord_note(digit(song->bass)), BASS_VOLUME, 0);
    if (digit(song->arpeggio) >= 0)
        strike(PLUCK, SAMPLE_PLUCK, chord_note(digit(song->arpeggio)) - OCTAVE, PLUCK_VOLUME, step % 2 ? WIDE : -WIDE);
    for (int degree = 0; degree < PAD_VOICES && step % STEPS_PER_BAR == 0; degree++)
        board_play(PAD + degree, SAMPLE_PAD, pitch_of(chord_note(degree)));
    if (digit(song->kick) > 0) // the chords duck under the kick, and swell back
        pad_level = UNIT / 4;
}

static void sing(Singer *singer, int at_step) {
    const char *cell = bar_at(at_step)->tune + at_step % STEPS_PER_BAR * TUNE_CELL;
    if (*cell == '-')
        return;
    singer->held = *cell != '.';
    if (singer->held) {
        int octave = cell[cell[1] == '#' ? 2 : 1] - '0';
        singer->pitch = pitch_of(note_named(cell) + (octave - LEAD_OCTAVE) * OCTAVE);
        singer->age = 0;
        singer->level = UNIT;
        board_play(singer->voice, SAMPLE_LEAD, singer->pitch);
    }
}

// A note starts loud, settles, and gains vibrato as it is held.
static void shape(Singer *singer) {
    enum { SUSTAIN = UNIT * 5 / 8, DECAY = 10, RELEASE = 24, VIBRATO_RATE = 100, STEADY_FRAMES = 10, DEEPEST = 16 };
    int depth = clamp(singer->age++ - STEADY_FRAMES, 0, DEEPEST);
    board_pitch(singer->voice, singer->pitch + singer->pitch * depth * sine(singer->age * VIBRATO_RATE) / (1 << 19));
    board_volume(singer->voice, part(singer->volume, singer->level), singer->pan);
    singer->level = singer->held ? towards(singer->level, SUSTAIN, DECAY) : towards(singer->level, 0, RELEASE);
}

void music_play(const Song *new_song) {
    if (new_song == song)
        return;
    song = new_song;
    step = frames_into_step = 0;
    lead.held = echo.held = false;
}

const Song *music_song(void) {
    return song;
}

static void play_step(void) {
    play_drums();
    play_harmony();
    sing(&lead, step);
    if (step >= ECHO_STEPS)
        sing(&echo, step - ECHO_STEPS);
}

void music_update(void) {
    enum { SWELL = 12 };
    if (song && !song->repeats && step == song->bar_count * STEPS_PER_BAR)
        music_play(0);
    if (song && frames_into_step == 0)
        play_step();
    if (song && ++frames_into_step == song->frames_per_step) {
        frames_into_step = 0;
        step++;
    }
    shape(&lead);
    shape(&echo);
    pad_level = towards(pad_level, song ? UNIT : 0, SWELL);
    for (int degree = 0; degree < PAD_VOICES; degree++)
        board_volume(PAD + degree, part(PAD_VOLUME, pad_level), (degree - 1) * WIDE);
}
