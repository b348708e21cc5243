#include "load/format/hierarchy.h"

enum { MAX_NAMES_IN_LOOP = 8 };

typedef enum Progress { UNSEEN, CLIMBED, PLACED } Progress;

typedef struct Linker {
    Reader *reader;
    uint8_t *progress; // by index in reader->nodes
    Node **chain;      // a node and its ancestors, as far as they are not yet placed
} Linker;

static bool report_loop(Reader *reader, const Node *node) {
    Text names = {0};
    const Node *link = node;
    int count = 0;
    do {
        text_printf(&names, "\"%s\" -> ", link->name);
        link = link->parent;
    } while (link != node && ++count < MAX_NAMES_IN_LOOP);
    diagnose(reader->diagnostics, DIAG_CYCLE,
             origin_locate(&node->origin, "parent", &reader->scratch),
             "the parents form a loop, %s%s\"%s\"; remove one \"parent\"", text_string(&names),
             link == node ? "" : "... -> ", node->name);
    text_free(&names);
    return false;
}

// A loop, not a recursion: a chain of parents may be as long as the scene.
static bool place_with_ancestors(Linker *linker, Node *node) {
    Reader *reader = linker->reader;
    size_t length = 0;
    while (node && linker->progress[node->index] == UNSEEN) {
        linker->progress[node->index] = CLIMBED;
        linker->chain[length++] = node;
        node = node->parent ? reader->nodes.items[node->parent->index] : NULL;
    }
    const bool valid =
        !node || linker->progress[node->index] == PLACED || report_loop(reader, node);
    while (length > 0) {
        node = linker->chain[--length];
        linker->progress[node->index] = PLACED;
        node->active = node->active && (!node->parent || node->parent->active);
        reader->scene->nodes.items[reader->scene->nodes.count++] = node;
    }
    return valid;
}

bool link_hierarchy(Reader *reader) {
    Scene *scene = reader->scene;
    const size_t count = reader->nodes.count;
    Linker linker = {reader, ARENA_ARRAY(&reader->scratch, uint8_t, count),
                     ARENA_ARRAY(&reader->scratch, Node *, count)};
    scene->nodes.items = ARENA_ARRAY(reader->arena, const Node *, count);
    if (!linker.progress || !linker.chain || !scene->nodes.items) {
        return false;
    }
    scene->nodes.capacity = count;
    bool valid = true;
    for (size_t i = 0; i < count; i++) {
        valid &= place_with_ancestors(&linker, reader->nodes.items[i]);
    }
    for (size_t i = 0; i < count; i++) {
        reader->nodes.items[scene->nodes.items[i]->index]->index = (uint32_t)i;
    }
    return valid;
}
