// The boss's four attacks.
#include "boss.h"
#include "bullets.h"
#include "player.h"
#include "sounds.h"

// The wings take turns to throw aimed lances, while the eye fills the sky with rings.
static void deflection(unsigned frame) {
    static const Ammo needle = {AMBER, NEEDLE, .speed = SPEED(1.6)};
    static const Ammo orb = {ROSE, ORB, SPEED(2.6), .barrel = 24, .frames = 40, .push = SPEED(-1.6)};
    static const Ammo pellet = {VIOLET, PELLET, SPEED(2.2), .barrel = 24, .frames = 40, .push = SPEED(-1.3)};
    enum { RING = 32, GUN_X = -50, LANCE_SPACING = TURN / 18 };
    if (frame % 48 == 1) {
        bullets_ring(boss_eye(), &orb, frame * 5, RING);
        bullets_ring(boss_eye(), &pellet, frame * 5 + TURN / RING / 2, RING);
        sound_play(SOUND_VOLLEY, boss.at);
    }
    if (frame % 64 == 32) {
        Point gun = plus(boss_wing(frame / 64 % 2 ? 1 : -1), point(GUN_X, 0));
        for (int lance = -1; lance <= 1; lance++)
            bullets_lance(gun, &needle, angle_to_player(gun) + lance * LANCE_SPACING, 6);
    }
}

// Three guns, as in a colour tube, each draw a spiral in their own hue.
static void convergence(unsigned frame) {
    static const Ammo hues[PODS] = {
        {ROSE, NEEDLE, SPEED(1.2), .barrel = 16},
        {AMBER, NEEDLE, SPEED(1.2), .barrel = 16},
        {AZURE, NEEDLE, SPEED(1.2), .barrel = 16},
    };
    static const Ammo bubble = {VIOLET, BUBBLE, .speed = SPEED(1.5)};
    enum { RELOAD = 3, ARMS = 7 };
    unsigned pod = frame / RELOAD % PODS;
    if (frame % RELOAD == 0)
        bullets_ring(boss_pod(pod), &hues[pod], frame + pod * TURN / PODS, ARMS);
    if (frame % 96 == 0)
        bullets_fan(boss_eye(), &bubble, angle_to_player(boss_eye()), 3, TURN / 12);
    if (frame % 24 == 0)
        sound_play(SOUND_VOLLEY, boss.at);
}

// The beam scans down the screen and leaves a wall, with gaps that wander from wall to wall.
static void raster(unsigned frame) {
    static const Ammo walls[] = {{AZURE, ORB, .speed = SPEED(1.1)}, {VIOLET, ORB, .speed = SPEED(1.1)}};
    static const Ammo needle = {AMBER, NEEDLE, SPEED(1.9), .barrel = 20};
    enum { LINE_PITCH = 8, LINES = SCREEN_HEIGHT / LINE_PITCH, RETRACE_FRAMES = 10, GAP_EVERY = 14, GAP_LINES = 4 };
    unsigned wall = frame / (LINES + RETRACE_FRAMES), line = frame % (LINES + RETRACE_FRAMES);
    unsigned shift = GAP_EVERY + part(GAP_EVERY / 2, sine(wall * TURN / 14));
    if (line < LINES && (line + shift) % GAP_EVERY >= GAP_LINES)
        bullets_fire(point(SCREEN_WIDTH, line * LINE_PITCH + LINE_PITCH / 2), &walls[wall % 2], LEFT);
    if (frame % 128 >= 112 && frame % 4 == 0) {
        bullets_fan(boss_eye(), &needle, LEFT, 12, TURN / 22);
        sound_play(SOUND_VOLLEY, boss.at);
    }
}

// Two spirals that curl against each other into a flower.
static void burn_in(unsigned frame) {
    static const Ammo curls[] = {
        {ROSE, ORB, SPEED(2), .barrel = 22, .frames = 70, .push = SPEED(-1.3), .swerve = SPEED(0.7)},
        {AZURE, PELLET, SPEED(2), .barrel = 22, .frames = 70, .push = SPEED(-1.3), .swerve = SPEED(-0.7)},
    };
    static const Ammo bubble = {AMBER, BUBBLE, .speed = SPEED(1.3)};
    // Each arm breaks off now and then, which leaves a way through it.
    enum { PETALS = 11, RELOAD = 6, VOLLEYS = 6, RESTS = 2 };
    if (frame % RELOAD == 0 && frame / RELOAD % (VOLLEYS + RESTS) < VOLLEYS) {
        bullets_ring(boss_eye(), &curls[0], frame * 3 / 2, PETALS);
        bullets_ring(boss_eye(), &curls[1], -(frame * 3 / 2), PETALS);
    }
    if (frame % 40 == 0) {
        Point pod = boss_pod(frame / 40 % PODS);
        bullets_fire(pod, &bubble, angle_to_player(pod));
        sound_play(SOUND_VOLLEY, pod);
    }
}

const Phase phases[PHASES] = {
    {"DEFLECTION", .health = 800, .sway = 22, .has_wings = true, .attack = deflection},
    {"CONVERGENCE", .health = 850, .sway = 10, .has_wings = true, .has_pods = true, .attack = convergence},
    {"RASTER", .health = 750, .sway = 50, .attack = raster},
    {"BURN-IN", .health = 1100, .sway = 6, .has_pods = true, .attack = burn_in},
};
