// A balanced (AVL) search tree: recursion and pointer chasing.
#include "jobs.h"

enum { KEYS = 96, REMOVED = KEYS / 3 };

typedef struct Node {
    struct Node *child[2];
    uint32_t key;
    int height;
} Node;

static Node nodes[KEYS];

static int height(const Node *node) {
    return node ? node->height : 0;
}

static void measure(Node *node) {
    int left = height(node->child[0]), right = height(node->child[1]);
    node->height = 1 + (left > right ? left : right);
}

// Lifts the child on `side` above `node`.
static Node *rotate(Node *node, int side) {
    Node *child = node->child[side];
    node->child[side] = child->child[!side];
    child->child[!side] = node;
    measure(node);
    measure(child);
    return child;
}

static Node *balance(Node *node) {
    int lean = height(node->child[1]) - height(node->child[0]);
    if (lean >= -1 && lean <= 1) {
        measure(node);
        return node;
    }
    int side = lean > 0;
    Node *child = node->child[side];
    if (height(child->child[!side]) > height(child->child[side]))
        node->child[side] = rotate(child, !side);
    return rotate(node, side);
}

static Node *insert(Node *root, Node *node) {
    if (!root)
        return node;
    int side = node->key > root->key;
    root->child[side] = insert(root->child[side], node);
    return balance(root);
}

static Node *take_least(Node *root, Node **least) {
    if (!root->child[0]) {
        *least = root;
        return root->child[1];
    }
    root->child[0] = take_least(root->child[0], least);
    return balance(root);
}

static Node *remove_key(Node *root, uint32_t key) {
    if (!root)
        return NULL;
    if (key != root->key) {
        int side = key > root->key;
        root->child[side] = remove_key(root->child[side], key);
        return balance(root);
    }
    if (!root->child[1])
        return root->child[0];
    Node *heir, *right = take_least(root->child[1], &heir);
    heir->child[0] = root->child[0];
    heir->child[1] = right;
    return balance(heir);
}

static const Node *find(const Node *node, uint32_t key) {
    while (node && node->key != key)
        node = node->child[key > node->key];
    return node;
}

// Checks order and balance, and gives a digest of the shape.
static uint32_t audit(const Node *node, uint32_t least, uint32_t most) {
    if (!node)
        return 1;
    int lean = height(node->child[1]) - height(node->child[0]);
    check(least <= node->key && node->key <= most && lean >= -1 && lean <= 1);
    return mix(audit(node->child[0], least, node->key), audit(node->child[1], node->key, most)) + node->key;
}

uint32_t tree_job(uint32_t seed) {
    Node *root = NULL;
    // The generator never repeats within its period, so the keys differ.
    for (int i = 0; i < KEYS; i++) {
        nodes[i] = (Node){.key = next_random(&seed), .height = 1};
        root = insert(root, &nodes[i]);
    }
    for (int i = 0; i < REMOVED; i++)
        root = remove_key(root, nodes[i].key);
    for (int i = 0; i < KEYS; i++)
        check(find(root, nodes[i].key) == (i < REMOVED ? NULL : &nodes[i]));
    return audit(root, 0, UINT32_MAX);
}
