#include "score.h"
#include "player.h"

enum { FIRST_RECORD = 200000, MAX_POINTS = 99999999, FIRST_EXTRA_SHIP = 250000, POINTS_PER_EXTRA_SHIP = 750000 };
enum { KILLS_PER_MULTIPLE = 8, MAX_MULTIPLIER = 8, SAVING_FRAMES = SECOND };

Score score;
static uint32_t next_extra_ship, record_at_start, saved_record, frames_since_saving;
static bool score_counts;

void score_init(void) {
    score.record = saved_record = clamp(board_load_record(), FIRST_RECORD, MAX_POINTS);
}

static void save_record(void) {
    board_save_record(score.record);
    saved_record = score.record;
    frames_since_saving = 0;
}

void score_reset(bool counts) {
    score_counts = counts;
    score.points = 0;
    record_at_start = score.record;
    next_extra_ship = FIRST_EXTRA_SHIP;
    score_break_chain();
}

void score_add(int points) {
    score.points = least(score.points + points * score.multiplier, MAX_POINTS);
}

void score_kill(int points) {
    score_add(points);
    score.chain++;
    score.multiplier = least(1 + score.chain / KILLS_PER_MULTIPLE, MAX_MULTIPLIER);
    score_keep_chain();
}

void score_keep_chain(void) {
    score.chain_frames_left = score.chain ? CHAIN_FRAMES : 0;
}

void score_break_chain(void) {
    score.chain = score.chain_frames_left = 0;
    score.multiplier = 1;
}

void score_update(void) {
    if (score.chain_frames_left && --score.chain_frames_left == 0)
        score_break_chain();
    if (score.points >= next_extra_ship && player_is_flying()) {
        next_extra_ship += POINTS_PER_EXTRA_SHIP;
        player_gain_ship();
    }
    if (score_counts && score.points > score.record)
        score.record = score.points;
    // Saved as it grows, so that switching off in mid-game keeps it, but seldom, to spare the memory.
    if (++frames_since_saving >= SAVING_FRAMES && score.record != saved_record)
        save_record();
}

bool score_is_record(void) {
    return score.record > record_at_start;
}
