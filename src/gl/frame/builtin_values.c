#include "gl/frame/builtin_values.h"

#include "base/invariant.h"
#include "shader/token.h"

#include <cglm/struct/affine.h>

typedef enum Matrix {
    MATRIX_MODEL,
    MATRIX_VIEW,
    MATRIX_PROJECTION,
    MATRIX_VIEW_PROJECTION,
    MATRIX_MODEL_VIEW_PROJECTION,
    MATRIX_CAMERA_VIEW, // these two are the camera's, even while a light or a blit is drawing
    MATRIX_CAMERA_PROJECTION,
    MATRIX_LIGHT,
    MATRIX_IDENTITY,
} Matrix;

static const struct {
    const char *names, *inverse_names;
    Matrix matrix;
} matrices[] = {
    {"unity_ObjectToWorld UNITY_MATRIX_M", "unity_WorldToObject", MATRIX_MODEL},
    {"unity_MatrixV UNITY_MATRIX_V", "unity_MatrixInvV UNITY_MATRIX_I_V", MATRIX_VIEW},
    {"glstate_matrix_projection UNITY_MATRIX_P", "unity_MatrixInvP", MATRIX_PROJECTION},
    {"unity_MatrixVP UNITY_MATRIX_VP", "unity_MatrixInvVP UNITY_MATRIX_I_VP",
     MATRIX_VIEW_PROJECTION},
    {"UNITY_MATRIX_MVP", "", MATRIX_MODEL_VIEW_PROJECTION},
    {"unity_WorldToCamera", "unity_CameraToWorld", MATRIX_CAMERA_VIEW},
    {"unity_CameraProjection", "unity_CameraInvProjection", MATRIX_CAMERA_PROJECTION},
    {"unity_WorldToLight", "", MATRIX_LIGHT},
    {"unity_Projector unity_ProjectorClip", "", MATRIX_IDENTITY},
};

typedef enum Vector {
    VECTOR_CAMERA_POSITION,
    VECTOR_PROJECTION,
    VECTOR_SCREEN,
    VECTOR_SCREEN_SIZE,
    VECTOR_Z_BUFFER,
    VECTOR_ORTHO,
    VECTOR_TIME,
    VECTOR_SIN_TIME,
    VECTOR_COS_TIME,
    VECTOR_TIME_PARAMETERS,
    VECTOR_DELTA_TIME,
    VECTOR_LIGHT_POSITION,
    VECTOR_LIGHT_COLOR,
    VECTOR_LIGHT_RANGE,
    VECTOR_HANDEDNESS,
    VECTOR_AMBIENT_SKY,
    VECTOR_AMBIENT_EQUATOR,
    VECTOR_AMBIENT_GROUND,
    VECTOR_FOG_COLOR,
    VECTOR_FOG,
    VECTOR_CLIP_RECT,
    VECTOR_BOUNDS_MIN,
    VECTOR_BOUNDS_MAX,
} Vector;

static const char *const vector_names[] = {
    [VECTOR_CAMERA_POSITION] = "_WorldSpaceCameraPos",
    [VECTOR_PROJECTION] = "_ProjectionParams",
    [VECTOR_SCREEN] = "_ScreenParams _ScaledScreenParams",
    [VECTOR_SCREEN_SIZE] = "_ScreenSize",
    [VECTOR_Z_BUFFER] = "_ZBufferParams",
    [VECTOR_ORTHO] = "unity_OrthoParams",
    [VECTOR_TIME] = "_Time",
    [VECTOR_SIN_TIME] = "_SinTime",
    [VECTOR_COS_TIME] = "_CosTime",
    [VECTOR_TIME_PARAMETERS] = "_TimeParameters",
    [VECTOR_DELTA_TIME] = "unity_DeltaTime",
    [VECTOR_LIGHT_POSITION] = "_WorldSpaceLightPos0 _MainLightPosition",
    [VECTOR_LIGHT_COLOR] = "_LightColor0 _MainLightColor",
    [VECTOR_LIGHT_RANGE] = "_LightPositionRange",
    [VECTOR_HANDEDNESS] = "unity_WorldTransformParams",
    [VECTOR_AMBIENT_SKY] = "unity_AmbientSky",
    [VECTOR_AMBIENT_EQUATOR] = "unity_AmbientEquator",
    [VECTOR_AMBIENT_GROUND] = "unity_AmbientGround",
    [VECTOR_FOG_COLOR] = "unity_FogColor",
    [VECTOR_FOG] = "unity_FogParams",
    [VECTOR_CLIP_RECT] = "_ClipRect",
    [VECTOR_BOUNDS_MIN] = "unity_RendererBounds_Min",
    [VECTOR_BOUNDS_MAX] = "unity_RendererBounds_Max",
};

// What is being drawn, and from where.
typedef struct Subject {
    const Frame *frame;
    const Eye *eye, *camera;
    mat4s model;
    const VisibleLight *light; // or NULL
    bool reversed_depth;
    Bounds bounds;
} Subject;

// A lamp's own space, in which its range is 1.
static mat4s world_to_light(const VisibleLight *visible) {
    if (!visible || visible->light->type == LIGHT_DIRECTIONAL) {
        return glms_mat4_identity();
    }
    const mat4s scaled = glms_scale_make(glms_vec3_fill(1 / visible->light->range));
    return glms_translate(scaled, glms_vec3_negate(visible->position));
}

static mat4s matrix_value(const Subject *subject, Matrix matrix) {
    const Eye *eye = subject->eye;
    const mat4s view_projection =
        subject->reversed_depth ? eye->raster_view_projection : eye->view_projection;
    switch (matrix) {
    case MATRIX_MODEL:
        return subject->model;
    case MATRIX_VIEW:
        return eye->view;
    case MATRIX_PROJECTION:
        return subject->reversed_depth ? eye->raster_projection : eye->projection;
    case MATRIX_VIEW_PROJECTION:
        return view_projection;
    case MATRIX_MODEL_VIEW_PROJECTION:
        return glms_mat4_mul(view_projection, subject->model);
    case MATRIX_CAMERA_VIEW: // looks down +Z, unlike the view matrix
        return glms_mat4_mul(glms_scale_make(VEC3(1, 1, -1)), subject->camera->view);
    case MATRIX_CAMERA_PROJECTION:
        return subject->camera->projection;
    case MATRIX_LIGHT:
        return world_to_light(subject->light);
    case MATRIX_IDENTITY:
        return glms_mat4_identity();
    }
    UNREACHABLE();
}

static vec4s light_position(const VisibleLight *visible) {
    if (!visible) {
        return VEC4(0, 1, 0, 0);
    }
    return visible->light->type == LIGHT_DIRECTIONAL
               ? glms_vec4(glms_vec3_negate(visible->direction), 0)
               : glms_vec4(visible->position, 1);
}

// The factors that Unity's three formulas take: for exp2(-(x z)^2), exp2(-y z), and z z + w.
static vec4s fog_parameters(const Fog *fog) {
    const float span =
        fog->mode == FOG_LINEAR && fog->end != fog->start ? fog->end - fog->start : INFINITY;
    return VEC4(fog->density / sqrtf(GLM_LN2f), fog->density / GLM_LN2f, -1 / span,
                fog->end / span);
}

// When the sky gives the ambient light, Unity still passes on the colours that it then hides, and
// few projects change those from `unity_default`, which is sRGB.
static vec4s ambient_color(const Scene *scene, vec4s own, vec4s unity_default) {
    const Environment *environment = &scene->environment;
    if (environment->ambient.mode == AMBIENT_SKYBOX) {
        return color_convert(unity_default, COLOR_SPACE_GAMMA, scene->color_space);
    }
    const vec4s linear = color_convert(own, scene->color_space, COLOR_SPACE_LINEAR);
    const vec3s scaled = glms_vec3_scale(glms_vec3(linear), environment->ambient_intensity);
    return color_convert(glms_vec4(scaled, 1), COLOR_SPACE_LINEAR, scene->color_space);
}

static vec4s vector_value(const Subject *subject, Vector vector) {
    const Frame *frame = subject->frame;
    const Environment *environment = &frame->scene->environment;
    const Eye *eye = subject->camera;
    const VisibleLight *light = subject->light;
    const float width =
        (float)(frame->view ? frame->view->stack->surface.width : frame->scene->width);
    const float height =
        (float)(frame->view ? frame->view->stack->surface.height : frame->scene->height);
    const float ratio = eye->far / eye->near;
    const float time = frame->plan->pose.time;
    const float fps = frame->scene->fps;
    switch (vector) {
    case VECTOR_CAMERA_POSITION:
        return glms_vec4(eye->position, 1);
    case VECTOR_PROJECTION:
        return VEC4(1, eye->near, eye->far, 1 / eye->far);
    case VECTOR_SCREEN:
        return VEC4(width, height, 1 + 1 / width, 1 + 1 / height);
    case VECTOR_SCREEN_SIZE:
        return VEC4(width, height, 1 / width, 1 / height);
    case VECTOR_Z_BUFFER:
        if (subject->reversed_depth) {
            return VEC4(ratio - 1, 1, (ratio - 1) / eye->far, 1 / eye->far);
        }
        return VEC4(1 - ratio, ratio, (1 - ratio) / eye->far, ratio / eye->far);
    case VECTOR_ORTHO:
        return VEC4(1 / eye->projection.m00, 1 / eye->projection.m11, 0, eye->orthographic);
    case VECTOR_TIME:
        return VEC4(time / 20, time, time * 2, time * 3);
    case VECTOR_SIN_TIME:
        return VEC4(sinf(time / 8), sinf(time / 4), sinf(time / 2), sinf(time));
    case VECTOR_COS_TIME:
        return VEC4(cosf(time / 8), cosf(time / 4), cosf(time / 2), cosf(time));
    case VECTOR_TIME_PARAMETERS:
        return VEC4(time, sinf(time), cosf(time), 0);
    case VECTOR_DELTA_TIME:
        return VEC4(1 / fps, fps, 1 / fps, fps);
    case VECTOR_LIGHT_POSITION:
        return light_position(light);
    case VECTOR_LIGHT_COLOR:
        return light ? glms_vec4_scale(light->light->color, light->light->intensity)
                     : glms_vec4_zero();
    case VECTOR_LIGHT_RANGE:
        return light ? glms_vec4(light->position, 1 / light->light->range) : glms_vec4_zero();
    case VECTOR_HANDEDNESS:
        return VEC4(0, 0, 0, glms_mat3_det(glms_mat4_pick3(subject->model)) < 0 ? -1 : 1);
    case VECTOR_AMBIENT_SKY:
        return ambient_color(frame->scene, environment->ambient.sky,
                             VEC4(0.212f, 0.227f, 0.259f, 1));
    case VECTOR_AMBIENT_EQUATOR:
        return ambient_color(frame->scene, environment->ambient.equator,
                             VEC4(0.114f, 0.125f, 0.133f, 1));
    case VECTOR_AMBIENT_GROUND:
        return ambient_color(frame->scene, environment->ambient.ground,
                             VEC4(0.047f, 0.043f, 0.035f, 1));
    case VECTOR_FOG_COLOR:
        return environment->fog.color;
    case VECTOR_FOG:
        return fog_parameters(&environment->fog);
    case VECTOR_BOUNDS_MIN:
        return glms_vec4(subject->bounds.min, 0);
    case VECTOR_BOUNDS_MAX:
        return glms_vec4(subject->bounds.max, 0);
    case VECTOR_CLIP_RECT: // a canvas cuts by its masks itself
        return VEC4(-INT16_MAX, -INT16_MAX, INT16_MAX, INT16_MAX);
    }
    UNREACHABLE();
}

// An axis of no length has no inverse. Unity's has zeros there; a very short axis keeps normals.
static mat4s inverse_of(mat4s matrix) {
    const float least_length = 1e-6f;
    for (int axis = 0; axis < 3; axis++) {
        if (glms_vec4_norm2(matrix.col[axis]) == 0) {
            const vec3s across = glms_vec3_cross(glms_vec3(matrix.col[(axis + 1) % 3]),
                                                 glms_vec3(matrix.col[(axis + 2) % 3]));
            matrix.col[axis] = glms_vec4(glms_vec3_scale_as(across, least_length), 0);
        }
    }
    return glms_mat4_inv(matrix);
}

bool builtin_value(const Frame *frame, const CustomInputs *inputs, const char *name,
                   Property *value) {
    const VisibleLight *sun = frame->view ? frame->view->main_light : NULL;
    const Eye *eye = inputs->eye ? inputs->eye : frame->eye;
    assert(eye);
    const Eye *outside_cameras = frame->eye ? frame->eye : eye;
    const Subject subject = {frame,
                             eye,
                             frame->view ? &frame->view->eye : outside_cameras,
                             inputs->renderable ? inputs->renderable->model : glms_mat4_identity(),
                             inputs->lighting ? inputs->lighting->main_light : sun,
                             sees_reversed_depth(inputs),
                             inputs->renderable ? inputs->renderable->bounds
                                                : (Bounds){.min = glms_vec3_zero()}};
    for (size_t i = 0; i < COUNT_OF(matrices); i++) {
        const bool inverted = word_is_in(name, matrices[i].inverse_names);
        if (inverted || word_is_in(name, matrices[i].names)) {
            const mat4s matrix = matrix_value(&subject, matrices[i].matrix);
            *value =
                (Property){name, VALUE_MATRIX, .matrix = inverted ? inverse_of(matrix) : matrix};
            return true;
        }
    }
    for (Vector vector = 0; vector < COUNT_OF(vector_names); vector++) {
        if (word_is_in(name, vector_names[vector])) {
            *value = (Property){name, VALUE_VECTOR, .vector = vector_value(&subject, vector)};
            return true;
        }
    }
    return false;
}
