// The light that comes from the sky in any direction, in the scene's colour space.
#pragma once

#include "scene/pose.h"

typedef struct Sky {
    Skybox skybox;
    ColorSpace color_space;
    vec3s to_sun;    // unit
    vec3s sun_color; // black when there is no sun
} Sky;

// Equal skies are equal byte for byte, so one can key a cache.
void sky_in_pose(Sky *sky, const Scene *scene, const Pose *pose);

// A cubemap as it is, as a sky.
void sky_of_cubemap(Sky *sky, const Image *cubemap, ColorSpace color_space);

// Leaves out the sun's disc, since the sun lights the scene itself. Images are averaged over about
// `blur` radians.
vec3s sky_radiance(const Sky *sky, vec3s direction, float blur);
// Call before that, for a sky of images. False when memory runs out.
bool sky_restore_images(const Sky *sky);

// The factor on the glow round a procedural sky's sun, dimmed and reddened by the air. Linear.
vec3s sky_sun_disc(const Sky *sky);

// What an image sky's texels are multiplied by.
vec3s sky_image_scale(const Sky *sky);
// From the space of an image sky to the world.
mat4s sky_image_rotation(const Skybox *skybox);
// Its columns point right, up and forward for someone who looks at that face of a box.
mat4s sky_face_axes(SkyFace face);
