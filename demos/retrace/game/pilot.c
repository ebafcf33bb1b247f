// Tries each move a short way into the future, and takes the one with the least danger and detour.
#include "pilot.h"
#include "boss.h"
#include "bullets.h"
#include "enemies.h"
#include "player.h"

enum { SIGHT = 46, MAX_THREATS = 28 * SWARM, CROWD = 6, SHORTEST_FOCUS = 20, HOME_X = PLACE_X(76), HULL_MARGIN = 12 };
// Costs, in pixels of detour.
enum { HULL_COST = 600, CHANGE_COST = 5, COST_OF_A_SURE_HIT = 2400 * SWARM };
// Distances to bullets are in quarters of a pixel's width.
enum { QUARTERS = 4, COMFORT = (SWARM == 1 ? 7 : 4) * QUARTERS };

// The frames ahead at which the pilot looks, and how much each matters.
static const struct {
    int frames, weight;
} glances[] = {{2, 6}, {5, 3}, {9, 2}, {14, 1}};
enum { GLANCES = COUNT_OF(glances) };

static const Buttons moves[] = {
    0,
    BUTTON_UP,
    BUTTON_DOWN,
    BUTTON_LEFT,
    BUTTON_RIGHT,
    BUTTON_UP | BUTTON_LEFT,
    BUTTON_UP | BUTTON_RIGHT,
    BUTTON_DOWN | BUTTON_LEFT,
    BUTTON_DOWN | BUTTON_RIGHT,
};

// Where a bullet will be at one glance, from where the ship is now.
typedef struct {
    int x, y, reach;
} Threat;

static Threat threats[GLANCES][MAX_THREATS];
static int threat_counts[GLANCES];
static Buttons last_move;
static int focus_frames;

static int quarters(Fixed distance) {
    return pixels(distance * QUARTERS);
}

static int quarters_down(Fixed distance) {
    return to_widths(distance * QUARTERS);
}

static void foresee(const Bullet *bullet, int glance) {
    int frames = glances[glance].frames;
    int x = quarters(bullet->at.x + bullet->velocity.x * frames - player.at.x);
    int y = quarters_down(bullet->at.y + bullet->velocity.y * frames - player.at.y);
    int reach = (bullet->radius + PLAYER_RADIUS) * QUARTERS + COMFORT;
    int range = reach + frames * (FOCUSED_SPEED * QUARTERS / UNIT + 2);
    if (magnitude(x) < range && magnitude(y) < range && threat_counts[glance] < MAX_THREATS)
        threats[glance][threat_counts[glance]++] = (Threat){x, y, reach};
}

// Returns how many bullets are in sight.
static int look_around(void) {
    int seen = 0;
    for (int glance = 0; glance < GLANCES; glance++)
        threat_counts[glance] = 0;
    for (const Bullet *bullet = bullets; bullet < bullets + bullet_count; bullet++) {
        if (!is_within(bullet->at, player.at, SIGHT, SIGHT))
            continue;
        seen++;
        for (int glance = 0; glance < GLANCES; glance++)
            foresee(bullet, glance);
    }
    return seen;
}

static Point position_after(Point step, int frames) {
    return (Point){clamp(player.at.x + step.x * frames, FIXED(PLAYER_MARGIN), FIXED(SCREEN_WIDTH - PLAYER_MARGIN)),
                   clamp(player.at.y + step.y * frames, FIXED(PLAYER_MARGIN), FIXED(SCREEN_HEIGHT - PLAYER_MARGIN))};
}

static int danger(Point step) {
    int total = 0;
    for (int glance = 0; glance < GLANCES; glance++) {
        Point at = position_after(step, glances[glance].frames);
        int x = quarters(at.x - player.at.x), y = quarters_down(at.y - player.at.y);
        for (const Threat *threat = threats[glance]; threat < threats[glance] + threat_counts[glance]; threat++) {
            int dx = magnitude(threat->x - x), dy = magnitude(threat->y - y);
            int intrusion = threat->reach - most(dx, dy) - (unsigned)least(dx, dy) / 4;
            if (intrusion > 0)
                total += intrusion * intrusion * glances[glance].weight;
        }
    }
    return total / 2;
}

static Point choose_goal(void) {
    const Point *badge = pickups_badge();
    const Enemy *target = enemies_best_target();
    if (badge && badge->x < FIXED(SCREEN_WIDTH / 2))
        return *badge;
    if (target)
        return (Point){FIXED(HOME_X), target->at.y};
    return (Point){FIXED(HOME_X), boss.state == BOSS_FIGHTING ? boss.at.y : FIXED(SCREEN_HEIGHT * 5 / 8)};
}

static int detour(Point step, Point goal) {
    Point soon = position_after(step, 6), later = position_after(step, 10);
    int cost = 2 * magnitude(pixels(soon.y - goal.y));
    int behind = pixels(goal.x - soon.x); // the more room it has given up, the more it wants it back
    cost += magnitude(behind) / 2 + (behind > 0 ? behind * behind / 16 : 0);
    return cost + (enemies_touch(later, HULL_MARGIN) || boss_touches(later, HULL_MARGIN) ? HULL_COST : 0);
}

Buttons pilot_buttons(void) {
    focus_frames = look_around() >= CROWD ? SHORTEST_FOCUS : towards(focus_frames, 0, 1);
    Buttons gun = focus_frames ? BUTTON_FOCUS : BUTTON_FIRE, best_move = 0;
    Point goal = choose_goal();
    int best_cost = INT32_MAX;
    for (const Buttons *move = moves; move < moves + COUNT_OF(moves); move++) {
        Point step = player_step(*move | gun);
        int cost = danger(step) + detour(step, goal) + (*move == last_move ? 0 : CHANGE_COST);
        if (cost < best_cost) {
            best_cost = cost;
            best_move = *move;
        }
    }
    last_move = best_move;
    bool is_cornered = best_cost > COST_OF_A_SURE_HIT && !player.shield_frames;
    return best_move | gun | (is_cornered ? BUTTON_BOMB : 0);
}
