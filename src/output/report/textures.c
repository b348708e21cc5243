#include "output/report/textures.h"

#include "plan/labels.h"

static ReportTexture *add(ReportTextures *textures, ReportTexture texture) {
    texture.index = textures->list.count;
    ReportTexture *kept = arena_copy(&textures->arena, &texture, sizeof texture);
    if (!kept || !LIST_ADD(&textures->arena, textures->list, kept)) {
        return NULL;
    }
    return kept;
}

static bool belongs_to_light(Resource resource) {
    return resource.kind == TARGET_SHADOW_MAP || resource.kind == TARGET_SHADOW_MASK;
}

// What tells textures of one kind apart.
static const void *identity_of(Resource resource, const View *view) {
    if (resource.kind == TARGET_RENDER_TEXTURE) {
        return resource.render_texture;
    }
    if (resource.kind == TARGET_TEMPORARY) {
        return resource.temporary;
    }
    if (resource.kind == TARGET_IMAGE) {
        return resource.image;
    }
    if (belongs_to_light(resource)) {
        return resource.light;
    }
    return resource.kind == TARGET_CAMERA ? (const void *)view->stack : view;
}

static Resource target_of(const View *view) {
    return (Resource){TARGET_RENDER_TEXTURE, .render_texture = view ? view->stack->target : NULL};
}

ReportTexture *textures_find(ReportTextures *textures, Resource resource, const View *view) {
    if (resource.kind == TARGET_CAMERA && (!view || view->stack->direct)) {
        resource = target_of(view);
    }
    const uintptr_t key[] = {resource.kind, (uintptr_t)identity_of(resource, view)};
    ReportTexture *texture = map_get(&textures->by_identity, key, sizeof key);
    if (texture) {
        return texture;
    }
    const bool lasts = resource.kind == TARGET_RENDER_TEXTURE || resource.kind == TARGET_IMAGE;
    texture = add(textures, (ReportTexture){.resource = resource, .view = lasts ? NULL : view});
    if (!texture || !map_put(&textures->by_identity, &textures->arena, key, sizeof key, texture)) {
        return NULL;
    }
    return texture;
}

ReportTexture *textures_find_target(ReportTextures *textures, const View *view) {
    return textures_find(textures, target_of(view), view);
}

ReportTexture *textures_add_saved(ReportTextures *textures, const BufferRequest *request) {
    return add(textures, (ReportTexture){.request = request});
}

void textures_close_views(ReportTextures *textures, BlockStore *store) {
    for (; textures->first_open < textures->list.count; textures->first_open++) {
        ReportTexture *texture = textures->list.items[textures->first_open];
        if (texture->view) {
            timeline_close(&texture->timeline, store);
        }
    }
}

typedef struct Label {
    const char *kind, *name;
    const char *owner; // a camera or a light; or ""
} Label;

static Label label_of(const ReportTexture *texture) {
    const BufferRequest *request = texture->request;
    if (request) {
        const char *kind = buffer_kind_names[request->kind];
        return (Label){kind, kind, request->camera ? request->camera->node.name : ""};
    }
    const Resource resource = texture->resource;
    const char *kind = target_kind_name(resource.kind);
    const char *camera = texture->view ? texture->view->camera->node.name : "";
    if (resource.kind == TARGET_RENDER_TEXTURE) {
        return (Label){resource.render_texture ? kind : "screen",
                       target_name(resource.render_texture), ""};
    }
    if (belongs_to_light(resource)) {
        return (Label){kind, kind, resource.light ? resource.light->light->node.name : camera};
    }
    const bool unnamed = resource.kind == TARGET_CURRENT_ACTIVE;
    return (Label){kind, unnamed ? "intermediate" : resource_name(resource), camera};
}

static void write_texture(const ReportTexture *texture, JsonWriter *json) {
    const Label label = label_of(texture);
    const Timeline *timeline = &texture->timeline;
    json_open_object(json, NULL, JSON_COMPACT);
    json_write_string(json, "kind", label.kind);
    json_write_string(json, "name", label.name);
    json_write_string(json, "owner", label.owner);
    json_write_int(json, "view", texture->view ? (int64_t)texture->view->index : -1);
    json_write_int(json, "width", timeline->width);
    json_write_int(json, "height", timeline->height);
    json_write_int(json, "stride", timeline->stride);
    json_write_int(json, "channels", timeline->kept.channels);
    json_write_int(json, "floats", timeline->kept.type == PIXEL_FLOAT);
    timeline_write_index(timeline, json, "blocks");
    json_close(json);
}

void textures_write(ReportTextures *textures, BlockStore *store, JsonWriter *json,
                    const char *key) {
    json_open_array(json, key, JSON_COMPACT);
    for (size_t i = 0; i < textures->list.count; i++) {
        timeline_close(&textures->list.items[i]->timeline, store);
        write_texture(textures->list.items[i], json);
    }
    json_close(json);
}

void textures_free(ReportTextures *textures) {
    for (size_t i = 0; i < textures->list.count; i++) {
        timeline_free(&textures->list.items[i]->timeline);
    }
    arena_free(&textures->arena);
    *textures = (ReportTextures){0};
}
