#include "player.h"
#include "bomb.h"
#include "effects.h"
#include "notice.h"
#include "pickups.h"
#include "scenery.h"
#include "score.h"
#include "shots.h"
#include "sounds.h"

enum { FIRST_SHIPS = 3, FIRST_BOMBS = 3, HOME_X = 64, ARRIVAL_FRAMES = 32, WRECK_FRAMES = 70 };
enum { ARRIVAL_SHIELD = 3 * SECOND, GRAZE_POINTS = 10 };
// A bomb that comes within this many frames of a hit still cancels it.
enum { GRACE_FRAMES = 6 };
enum { BANK_STEPS = 3, LEVEL_PICTURE = PLAYER_FRAMES / 2, MAX_BANK = LEVEL_PICTURE * BANK_STEPS };

Player player;
static Buttons last_held;
static int bank, frames_since_hit;
static unsigned clock;

static void enter(PlayerState state) {
    player.state = state;
    player.frames_in_state = 0;
}

static void launch(void) {
    enter(ARRIVING);
    player.at = point(-HOME_X / 2, SCREEN_HEIGHT / 2);
    player.shield_frames = ARRIVAL_SHIELD;
    player.bombs = most(player.bombs, FIRST_BOMBS);
    bank = frames_since_hit = 0;
}

void player_reset(int power) {
    player = (Player){.ships = FIRST_SHIPS, .power = power};
    launch();
}

static bool is_vulnerable(void) {
    return player.state == FLYING && !player.shield_frames;
}

void player_hit(void) {
    if (is_vulnerable() && !frames_since_hit) {
        frames_since_hit = 1;
        effects_cool_ring(player.at, FULL_SIZE / 2);
    }
}

void player_graze(void) {
    if (!is_vulnerable())
        return;
    score_add(GRAZE_POINTS);
    score_keep_chain();
    effects_twinkle(player.at);
    sound_play(SOUND_GRAZE, player.at);
}

void player_gain_ship(void) {
    player.ships = least(player.ships + 1, MAX_SHIPS);
    notice_show("EXTRA SHIP", 0);
    effects_cool_ring(player.at, LARGEST_SIZE);
    sound_play(SOUND_EXTRA_SHIP, player.at);
}

static void wreck(void) {
    enter(WRECKED);
    player.ships--;
    if (player.power) {
        player.power--;
        pickups_drop_badge(point(SCREEN_WIDTH * 2 / 3, SCREEN_HEIGHT / 2), POWER_BADGE);
    }
    score_break_chain();
    effects_explosion(player.at, FULL_SIZE * 3 / 2);
    effects_cool_ring(player.at, LARGEST_SIZE);
    scenery_shake(6);
    sound_play(SOUND_BIG_BLAST, player.at);
}

static void spend_bombs(int count) {
    player.bombs -= count;
    player.shield_frames = most(player.shield_frames, BOMB_FRAMES + SECOND);
    frames_since_hit = 0;
    bomb_set_off(player.at);
}

// Bombs in hand save the ship, at the price of all of them.
static void take_hit(void) {
    if (!player.bombs) {
        wreck();
        return;
    }
    spend_bombs(player.bombs);
    notice_show("HIT! ALL BOMBS SPENT", 0);
}

Point player_step(Buttons held) {
    int across = !!(held & BUTTON_RIGHT) - !!(held & BUTTON_LEFT), down = !!(held & BUTTON_DOWN) - !!(held & BUTTON_UP);
    int step = (held & BUTTON_FOCUS ? FOCUSED_SPEED : PLAYER_SPEED) * (across && down ? sine(TURN / 8) : UNIT);
    return (Point){across * step, down * to_lines(step)};
}

static void fly(Buttons held) {
    Point step = player_step(held);
    player.at.x = clamp(player.at.x + step.x, FIXED(PLAYER_MARGIN), FIXED(SCREEN_WIDTH - PLAYER_MARGIN));
    player.at.y = clamp(player.at.y + step.y, FIXED(PLAYER_MARGIN), FIXED(SCREEN_HEIGHT - PLAYER_MARGIN));
    bank = towards(bank, clamp(step.y, -MAX_BANK, MAX_BANK), 1);

    if (held & ~last_held & BUTTON_BOMB && player.bombs && !bomb_is_active())
        spend_bombs(1);
    if (frames_since_hit && frames_since_hit++ == GRACE_FRAMES)
        take_hit();
}

void player_update(Buttons held) {
    clock++;
    player.frames_in_state++;
    player.shield_frames = towards(player.shield_frames, 0, 1);
    if (player.state == ARRIVING) {
        player.at.x = FIXED(part(HOME_X * 3 / 2, ease(player.frames_in_state, ARRIVAL_FRAMES)) - HOME_X / 2);
        if (player.frames_in_state == ARRIVAL_FRAMES)
            enter(FLYING);
    } else if (player.state == FLYING) {
        fly(held);
    } else if (player.state == WRECKED && player.frames_in_state == WRECK_FRAMES) {
        if (player.ships)
            launch();
        else
            enter(OUT_OF_SHIPS);
    }
    shots_work_guns(player.state == FLYING ? held : 0);
    last_held = held;
}

void player_draw_light(void) {
    enum { EXHAUST_X = -22, SHIELD_SIZE = FULL_SIZE * 7 / 16 };
    if (!player_is_flying())
        return;
    int x = pixels(player.at.x), y = pixels(player.at.y);
    board_stretched(SPRITE_COOL_GLOW, x + EXHAUST_X, y, FULL_SIZE + (clock & 2) * 16, FULL_SIZE / 2, PLAIN);
    scenery_draw_reflection(SPRITE_COOL_GLOW, player.at, FULL_SIZE * 5 / 4);
    if (player.shield_frames) // it shrinks as it runs out
        board_scaled(SPRITE_COOL_RING, x, y, part(SHIELD_SIZE, ease(player.shield_frames, SECOND)));
}

void player_draw(void) {
    enum { FLAME_X = -31 };
    if (!player_is_flying())
        return;
    int x = pixels(player.at.x), y = pixels(player.at.y);
    Style style = player.shield_frames && clock & 4 ? LIT : PLAIN;
    board_sprite(SPRITE_EXHAUST + clock / 2 % EXHAUST_FRAMES, x + FLAME_X, y);
    board_stretched(SPRITE_PLAYER + LEVEL_PICTURE + bank / BANK_STEPS, x, y, FULL_SIZE, FULL_SIZE, style);
}

void player_draw_hit_box(void) {
    int sprite = last_held & BUTTON_FOCUS ? SPRITE_FOCUS + clock / 3 % FOCUS_FRAMES : SPRITE_HEART;
    if (player.state == FLYING)
        board_sprite(sprite, pixels(player.at.x), pixels(player.at.y));
}
