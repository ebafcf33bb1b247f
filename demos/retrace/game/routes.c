// How enemies move.
#include "enemies.h"
#include "scenery.h"

enum { ENTRY_X = SCREEN_WIDTH + 36, STAY_FRAMES = 8 * SECOND, FAR_SIZE = FULL_SIZE / 8 };

// Crosses the screen on a sine wave.
void weave(Enemy *enemy) {
    enemy->at.x = FIXED(ENTRY_X) - enemy->age * FIXED(1.9);
    enemy->at.y = enemy->station.y + inwards(enemy) * sine(enemy->age * 8) * SPEED(26);
}

// Crosses the screen slowly.
void drift(Enemy *enemy) {
    enemy->at.x = FIXED(ENTRY_X) - enemy->age * FIXED(0.8);
    enemy->at.y = enemy->station.y + sine(enemy->age * 4) * SPEED(8);
}

// Dives to the station, turns about towards the middle, and goes back.
void swoop(Enemy *enemy) {
    enum { STEP = 3, TURN_RATE = 10 };
    if (enemy->age == 0)
        enemy->at = (Point){FIXED(ENTRY_X), enemy->station.y};
    int frames_turning = enemy->age - (ENTRY_X - pixels(enemy->station.x)) / STEP;
    int turned = clamp(frames_turning * TURN_RATE, 0, TURN / 2);
    enemy->at = plus(enemy->at, velocity(LEFT - inwards(enemy) * turned, SPEED(STEP)));
    enemy->style = turned > TURN / 4 ? MIRRORED : PLAIN;
}

// Bobs about the station, and backs away if it lives too long.
static void keep_station(Enemy *enemy, Point entry, int share_arrived) {
    int overstay = most(enemy->age - STAY_FRAMES, 0);
    Point drift = {overstay * overstay * FIXED(0.02), inwards(enemy) * sine(enemy->age * 3) * SPEED(10)};
    enemy->at = between(entry, plus(enemy->station, drift), share_arrived);
}

// Comes to the station from the right.
void hover(Enemy *enemy) {
    keep_station(enemy, (Point){FIXED(ENTRY_X), enemy->station.y}, ease(enemy->age, SECOND));
}

// Comes to the station out of the sun.
void descend(Enemy *enemy) {
    enum { FRAMES = 70 };
    int share = UNIT - ease(FRAMES - enemy->age, FRAMES);
    enemy->size = FAR_SIZE + part(FULL_SIZE - FAR_SIZE, share);
    keep_station(enemy, point(SUN_X, SUN_Y), ease(enemy->age, FRAMES));
}

// Passes the player far out over the sea, climbs to the station, and turns to attack.
void overtake(Enemy *enemy) {
    enum { FRAMES = 110, RUN_UP = 50 };
    if (enemy->age < FRAMES) {
        int nearness = UNIT - ease(FRAMES - enemy->age, FRAMES);
        Point start = point(-8, HORIZON - 16);
        enemy->at.x = between(start, enemy->station, ease(enemy->age, FRAMES)).x;
        enemy->at.y = between(start, enemy->station, (UNIT - cosine(enemy->age * (TURN / 2) / FRAMES)) / 2).y;
        enemy->size = least(2 * FAR_SIZE + part(FULL_SIZE - 2 * FAR_SIZE, nearness), FULL_SIZE - 1);
        enemy->style = MIRRORED;
    } else {
        enemy->at.x -= least(enemy->age - FRAMES, RUN_UP) * (FIXED(2.6) / RUN_UP);
        enemy->size = FULL_SIZE;
        enemy->style = PLAIN;
    }
}
