#include "output/report/textures.h"

#include "plan/labels.h"

static ReportTexture *add(ReportTextures *textures, ReportTexture texture) {
    texture.index = textures->list.count;
    ReportTexture *kept = arena_copy(&textures->arena, &texture, sizeof texture);
    return kept && LIST_ADD(&textures->arena, textures->list, kept) ? kept : NULL;
}

// What tells textures of one kind apart.
static const void *identity_of(Resource resource, const View *view) {
    switch (resource.kind) {
    case TARGET_RENDER_TEXTURE:
        return resource.render_texture;
    case TARGET_TEMPORARY:
        return resource.temporary;
    case TARGET_IMAGE:
        return resource.image;
    case TARGET_SHADOW_MAP:
    case TARGET_SHADOW_MASK:
        return resource.light;
    case TARGET_CAMERA:
        return view->stack;
    default:
        return view;
    }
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
    return texture && map_put(&textures->by_identity, &textures->arena, key, sizeof key, texture)
               ? texture
               : NULL;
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
    switch (resource.kind) {
    case TARGET_RENDER_TEXTURE:
        return (Label){resource.render_texture ? kind : "screen",
                       target_name(resource.render_texture), ""};
    case TARGET_SHADOW_MAP:
    case TARGET_SHADOW_MASK:
        return (Label){kind, kind, resource.light ? resource.light->light->node.name : camera};
    case TARGET_CURRENT_ACTIVE:
        return (Label){kind, "intermediate", camera};
    default:
        return (Label){kind, resource_name(resource), camera};
    }
}

static void write_texture(const ReportTexture *texture, Text *out) {
    const Label label = label_of(texture);
    const Timeline *timeline = &texture->timeline;
    text_printf(out, "{\"kind\":\"%s\",\"name\":", label.kind);
    text_append_json(out, label.name);
    text_append(out, ",\"owner\":");
    text_append_json(out, label.owner);
    text_printf(out,
                ",\"view\":%d,\"width\":%d,\"height\":%d,\"stride\":%d,\"channels\":%d,"
                "\"floats\":%d,\"blocks\":[%s]}",
                texture->view ? (int)texture->view->index : -1, timeline->width, timeline->height,
                timeline->stride, timeline->kept.channels, timeline->kept.type == PIXEL_FLOAT,
                text_string(&timeline->index));
}

void textures_write(ReportTextures *textures, BlockStore *store, Text *out) {
    text_append(out, "[");
    for (size_t i = 0; i < textures->list.count; i++) {
        timeline_close(&textures->list.items[i]->timeline, store);
        text_append(out, i > 0 ? "," : "");
        write_texture(textures->list.items[i], out);
    }
    text_append(out, "]");
}

void textures_free(ReportTextures *textures) {
    for (size_t i = 0; i < textures->list.count; i++) {
        timeline_free(&textures->list.items[i]->timeline);
    }
    arena_free(&textures->arena);
    *textures = (ReportTextures){0};
}
