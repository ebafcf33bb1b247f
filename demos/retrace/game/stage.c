#include "stage.h"
#include "banner.h"
#include "boss.h"
#include "bullets.h"
#include "enemies.h"
#include "music.h"
#include "scenery.h"

// Squadrons of `count` enter `gap` frames apart, and each one's station is `dy` below the last.
typedef struct {
    int wait; // frames before the next wave, or UNTIL_CLEAR
    const Kind *kind;
    Route *route;
    int16_t x, y, count, gap, dy;
    bool joins_in; // it does not wait for the last heavy wave to go
} Wave;

enum { UNTIL_CLEAR = -1 };
// An empty sky fills this many times as fast.
enum { HURRY = 3 };

// Wait, kind, route, station, count, gap, dy, joins in.
static const Wave dusk[] = {
    {.wait = HURRY * SECOND},
    {110, &dart, weave, 0, 70, 7, 11, 0, false},
    {100, &dart, weave, 0, 154, 7, 11, 0, false},
    {40, &power_courier, drift, 0, 112, 1, 0, 0, false},
    {150, &dart, overtake, 360, 36, 9, 8, 19, false},
    {50, &dart, swoop, 220, 30, 8, 8, 0, false},
    {110, &dart, swoop, 220, 194, 8, 8, 0, false},
    {170, &spinner, descend, 300, 112, 1, 0, 0, false},
    {130, &sniper, overtake, 366, 190, 6, 12, -31, false},
    {120, &mine, drift, 0, 50, 3, 30, 62, false},
    {40, &power_courier, drift, 0, 80, 1, 0, 0, false},
    {140, &dart, overtake, 360, 188, 9, 8, -19, false},
    {100, &gunship, hover, 320, 112, 1, 0, 0, false},
    {0, &dart, swoop, 180, 24, 6, 10, 0, false},
    {150, &dart, swoop, 180, 200, 6, 10, 0, false},
};

static const Wave sunset[] = {
    {50, &dart, weave, 0, 150, 8, 9, 0, false},
    {50, &dart, overtake, 360, 36, 9, 7, 19, false},
    {130, &spinner, descend, 310, 52, 2, 0, 120, false},
    {60, &dart, swoop, 200, 110, 8, 8, 0, false},
    {90, &weaver, descend, 330, 112, 1, 0, 0, true},
    {60, &sniper, overtake, 366, 34, 6, 10, 31, false},
    {130, &gunship, hover, 324, 48, 2, 20, 128, false},
    {60, &power_courier, drift, 0, 130, 1, 0, 0, false},
    {130, &dart, overtake, 360, 188, 9, 8, -19, false},
    {120, &flagship, descend, 312, 112, 1, 0, 0, false},
    {UNTIL_CLEAR, &mine, drift, 0, 34, 2, 0, 156, false},
};

static const Wave night[] = {
    {30, &dart, overtake, 360, 30, 12, 6, 15, false},
    {120, &weaver, descend, 310, 60, 2, 0, 104, false},
    {60, &sniper, swoop, 240, 26, 5, 12, 0, false},
    {120, &sniper, swoop, 240, 198, 5, 12, 0, false},
    {150, &mine, drift, 0, 32, 5, 24, 40, false},
    {30, &power_courier, drift, 0, 150, 1, 0, 0, false},
    {0, &dart, weave, 0, 60, 10, 10, 0, false},
    {120, &dart, weave, 0, 164, 10, 10, 0, false},
    {200, &spinner, descend, 320, 42, 3, 30, 70, false},
    {130, &sniper, overtake, 366, 190, 8, 9, -22, false},
    {60, &bomb_courier, drift, 0, 90, 1, 0, 0, false},
    {150, &gunship, hover, 326, 44, 3, 40, 68, false},
    {70, &dart, overtake, 360, 30, 12, 6, 15, false},
    {140, &dart, overtake, 360, 194, 12, 6, -15, false},
    {60, &weaver, descend, 270, 112, 1, 0, 0, false},
    {UNTIL_CLEAR, &flagship, hover, 326, 54, 2, 55, 116, false},
};

static const struct {
    const Wave *waves;
    int wave_count, theme, pace;
    const Song *song;
} acts[] = {
    [ACT_DUSK] = {dusk, COUNT_OF(dusk), THEME_DUSK, CRUISING, &dusk_song},
    [ACT_SUNSET] = {sunset, COUNT_OF(sunset), THEME_DUSK, CRUISING * 3 / 2, &dusk_song},
    [ACT_NIGHT] = {night, COUNT_OF(night), THEME_NIGHT, 2 * CRUISING, &night_song},
    [ACT_BOSS] = {0, 0, THEME_NIGHT, RUSHING, &boss_song},
};

static Act act;
static int next_wave, wait, lap;

static void begin(Act new_act) {
    act = new_act;
    next_wave = wait = 0;
    scenery_set_theme(acts[act].theme);
    scenery_set_pace(acts[act].pace);
    music_play(acts[act].song);
    if (act == ACT_BOSS)
        boss_enter();
}

void stage_reset(Act first_act) {
    lap = 0;
    bullets_set_lap(lap);
    begin(first_act);
}

int stage_lap(void) {
    return lap;
}

static void launch(const Wave *wave) {
    for (int i = 0; i < wave->count; i++)
        enemies_add(wave->kind, wave->route, point(PLACE_X(wave->x), PLACE_Y(wave->y + i * wave->dy)),
                    i * wave->gap);
    wait = wave->wait;
}

// Heavy waves wait for each other, so that a player who falls behind is not buried.
static bool must_wait(const Wave *wave) {
    return wave->count && is_heavy(wave->kind) && !wave->joins_in && enemies_include_heavy();
}

void stage_update(void) {
    if (wait > 0)
        wait = towards(wait, 0, enemies_remain() ? 1 : HURRY);
    else if (!enemies_remain())
        wait = 0;
    if (wait)
        return;
    if (next_wave < acts[act].wave_count) {
        if (!must_wait(&acts[act].waves[next_wave]))
            launch(&acts[act].waves[next_wave++]);
    } else if (act != ACT_BOSS) {
        begin(act + 1);
    } else if (boss.state == BOSS_AWAY) {
        bullets_set_lap(++lap);
        banner_show(SPRITE_READY);
        begin(ACT_DUSK);
    }
}
