#include "plan/images.h"

typedef struct Collector {
    Arena *arena;
    Map seen; // images, materials and canvases, by address
    ImageList *images;
} Collector;

static bool is_new(Collector *collector, const void *address) {
    if (!address || map_get(&collector->seen, &address, sizeof address)) {
        return false;
    }
    return map_put(&collector->seen, collector->arena, &address, sizeof address, collector);
}

static void add_image(Collector *collector, const Image *image) {
    if (is_new(collector, image)) {
        (void)LIST_ADD(collector->arena, *collector->images, image);
    }
}

static void add_material(Collector *collector, const Material *material) {
    if (!is_new(collector, material)) {
        return;
    }
    for (size_t map = 0; map < COUNT_OF(material->maps); map++) {
        add_image(collector, material->maps[map].image);
    }
    LIST_EACH (const Property, property, material->properties) {
        if (property->type == VALUE_TEXTURE) {
            add_image(collector, property->texture.image);
        }
    }
}

static void add_canvas(Collector *collector, const Canvas *canvas) {
    if (is_new(collector, canvas)) {
        LIST_EACH (const CanvasElement, element, canvas->elements) {
            add_image(collector, element->image.image);
        }
    }
}

bool plan_images(const Plan *plan, Arena *arena, ImageList *images) {
    Collector collector = {.arena = arena, .images = images};
    LIST_EACH (const Step, step, plan->steps) {
        if (step->kind == STEP_DRAW && step->draw.kind == DRAW_CANVAS) {
            add_canvas(&collector, step->draw.canvas);
        } else if (step->kind == STEP_DRAW) {
            add_material(&collector, step->draw.material);
        }
    }
    return !arena->exhausted;
}
