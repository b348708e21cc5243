// The objects under a canvas, with the state that Unity's UI scripts work out as a scene opens.
#pragma once

#include "load/unity/convert/sprites/sprite_asset.h"
#include "load/unity/ui/ui_frame.h"
#include "load/unity/ui/ui_text.h"

// What an object asks of a layout along one axis.
typedef struct Demand {
    float min, preferred;
    float flexible; // its share of the room left over
} Demand;

typedef struct UiNode {
    GameObject *object;
    struct UiNode *parent;
    LIST(struct UiNode *) children; // the active ones, in sibling order
    bool hidden;                    // by a disabled canvas, though it still takes up room

    Anchoring place;
    vec2s size;
    Demand demands[2];
    bool measured[2];

    // At most one of the first three is set.
    const Field *image, *raw_image;
    const UiText *text;
    Sprite sprite;     // of the image
    float fill_amount; // likewise
    vec4s tint;        // sRGB: what controls multiply its graphic by

    // Of the canvas groups around it.
    float alpha;
    bool interactable;
} UiNode;

typedef struct UiTree {
    Import *import;
    float scale;             // the canvas's scale factor, at which legacy text is measured
    float reference_density; // its reference pixels per unit
    LIST(UiNode *) nodes;    // parents first
    Map by_object;
} UiTree;

// Set the tree's first three members first. NULL when the import has failed.
UiNode *ui_tree_build(UiTree *tree, GameObject *root);

// The node of the component that the field at `path` refers to; or NULL.
UiNode *ui_tree_follow(const UiTree *tree, const Entity *from, const char *path);

// The object's Canvas, enabled or not; or NULL.
const Entity *object_canvas(const GameObject *object);

// The size of a pixel of the node's sprite, in the canvas's units.
static inline float ui_sprite_unit(const UiTree *tree, const UiNode *node) {
    return tree->reference_density / node->sprite.pixels_per_unit;
}
