#include "scene/events.h"

#include <stddef.h>

#define AROUND(work) "Before" work, "After" work

const char *const camera_event_names[CAMERA_EVENT_COUNT + 1] = {
    AROUND("DepthTexture"),
    AROUND("DepthNormalsTexture"),
    AROUND("GBuffer"),
    AROUND("Reflections"),
    AROUND("Lighting"),
    AROUND("FinalPass"),
    AROUND("ForwardOpaque"),
    AROUND("Skybox"),
    AROUND("ImageEffectsOpaque"),
    AROUND("ForwardAlpha"),
    AROUND("HaloAndLensFlares"),
    AROUND("ImageEffects"),
    "AfterEverything",
    NULL,
};

const char *const light_event_names[LIGHT_EVENT_COUNT + 1] = {
    "BeforeShadowMap", AROUND("ShadowMapPass"), "AfterShadowMap", AROUND("ScreenSpaceMask"), NULL,
};

const char *const shadow_pass_names[SHADOW_PASS_COUNT + 1] = {
    "PointlightPositiveX", "PointlightNegativeX", "PointlightPositiveY", "PointlightNegativeY",
    "PointlightPositiveZ", "PointlightNegativeZ", "DirectionalCascade0", "DirectionalCascade1",
    "DirectionalCascade2", "DirectionalCascade3", "Spotlight",           NULL,
};
