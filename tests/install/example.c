// Renders the first frame of a scene through the public API.
#include <stdio.h>
#include <urprender/urprender.h>

// Prints the messages of the call that returned `status`.
static bool succeeded(UrpContext *context, UrpStatus status) {
    const UrpMessage *message;
    for (size_t i = 0; (message = urp_context_message(context, i)); i++) {
        fputs(message->formatted, stderr);
    }
    return status == URP_OK;
}

int main(int argc, char **argv) {
    UrpContext *context = urp_context_create(URP_BACKEND_AUTO, 0);
    UrpFrame *frame = context ? urp_frame_create(context, 0) : NULL;
    UrpScene *scene = NULL;
    const bool ok = frame && argc == 2 &&
                    succeeded(context, urp_scene_load(context, argv[1], NULL, &scene)) &&
                    succeeded(context, urp_frame_plan(frame, scene, 0)) &&
                    succeeded(context, urp_frame_render(frame));
    if (ok) {
        const UrpImage *color = urp_frame_color(frame);
        const uint8_t *rgba = color->data;
        printf("%dx%d, the first pixel is #%02x%02x%02x\n", color->width, color->height, rgba[0],
               rgba[1], rgba[2]);
    }
    urp_frame_destroy(frame);
    urp_scene_destroy(scene);
    urp_context_destroy(context);
    return ok ? 0 : 1;
}
