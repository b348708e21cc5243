// Every diagnostic: its name in code, its stable id, its severity, whose fault it is, and a
// summary.
#pragma once

// clang-format off
#define DIAGNOSTIC_TABLE(X) \
    /* Input */ \
    X(USAGE, "usage", ERROR, INPUT, "The command line or an API call is wrong") \
    X(SYNTAX, "syntax", ERROR, INPUT, "The file is not well-formed") \
    X(ENCODING, "encoding", ERROR, INPUT, "The text encoding is invalid or ambiguous") \
    X(UNKNOWN_KEY, "unknown-key", ERROR, INPUT, "A key that the format does not have") \
    X(DUPLICATE_KEY, "duplicate-key", ERROR, INPUT, "A key is given twice") \
    X(MISSING_KEY, "missing-key", ERROR, INPUT, "A required key is absent") \
    X(WRONG_TYPE, "wrong-type", ERROR, INPUT, "A value has the wrong type") \
    X(INVALID_VALUE, "invalid-value", ERROR, INPUT, "A value is out of range or contradicts another") \
    X(DUPLICATE_NAME, "duplicate-name", ERROR, INPUT, "Two things share a name that must tell them apart") \
    X(UNKNOWN_REFERENCE, "unknown-reference", ERROR, INPUT, "A name that refers to nothing") \
    X(CYCLE, "cycle", ERROR, INPUT, "Parents, prefabs or nodes form a loop") \
    X(UNSUPPORTED, "unsupported", ERROR, INPUT, "A version, format or extension that cannot be read") \
    X(LIMIT, "limit", ERROR, INPUT, "A stated limit is exceeded") \
    X(UNREADABLE_FILE, "unreadable-file", ERROR, INPUT, "A file is missing, unreadable or not a regular file") \
    X(OUTSIDE_ASSET_ROOT, "outside-asset-root", ERROR, INPUT, "A file lies outside --asset-root") \
    X(INVALID_ASSET, "invalid-asset", ERROR, INPUT, "An image or model is corrupt") \
    X(INVALID_COMMAND, "invalid-command", ERROR, INPUT, "A command buffer does something impossible") \
    X(SHADER_COMPILE, "shader-compile", ERROR, INPUT, "A custom shader does not compile") \
    X(PATH_CASE, "path-case", WARNING, INPUT, "A file was found only by ignoring letter case") \
    X(NOT_REPRODUCED, "not-reproduced", WARNING, INPUT, "Part of the input has a stand-in or is left out") \
    /* Faults of a Unity project */ \
    X(MISSING_ASSET, "missing-asset", WARNING, INPUT, "A reference to an asset that the project lacks") \
    X(BROKEN_ASSET, "broken-asset", WARNING, INPUT, "An asset of the project cannot be read") \
    X(DUPLICATE_GUID, "duplicate-guid", WARNING, INPUT, "Two assets have the same GUID") \
    X(SHADER_INCOMPATIBLE, "shader-incompatible", WARNING, INPUT, "A shader is for another render pipeline") \
    /* Camera set-up */ \
    X(CAMERA_OVERWRITTEN, "camera-overwritten", WARNING, INPUT, "A later camera clears all that this one drew") \
    X(COLOR_NEVER_CLEARED, "color-never-cleared", WARNING, INPUT, "The first camera on a region keeps last frame's colour") \
    X(UNINITIALIZED_NOT_COVERED, "uninitialized-not-covered", WARNING, INPUT, "An uninitialized colour buffer shows through") \
    X(OVERLAY_NOT_STACKED, "overlay-not-stacked", WARNING, INPUT, "An overlay camera is in no stack") \
    X(OVERLAY_PROPERTY_IGNORED, "overlay-property-ignored", WARNING, INPUT, "An overlay sets what it takes from its base") \
    X(STACK_MEMBER_INVALID, "stack-member-invalid", WARNING, INPUT, "A stack entry is skipped") \
    X(NO_BASE_CAMERA, "no-base-camera", WARNING, INPUT, "No active base camera draws to the screen") \
    X(PRIORITY_TIE, "priority-tie", WARNING, INPUT, "Unity may draw two cameras in either order") \
    X(DRAWN_TWICE_IN_STACK, "drawn-twice-in-stack", WARNING, INPUT, "Two cameras of a stack draw the same object") \
    X(POST_NOT_LAST, "post-not-last", WARNING, INPUT, "Image effects run before the last camera of a stack") \
    X(TEXTURE_NOT_REQUESTED, "texture-not-requested", WARNING, INPUT, "A texture is read that nothing makes") \
    X(TEXTURE_NEVER_READ, "texture-never-read", WARNING, INPUT, "A texture is made that nothing reads") \
    X(READ_BEFORE_WRITE, "read-before-write", WARNING, INPUT, "A texture is read before this frame writes it") \
    X(EVENT_NEVER_FIRES, "event-never-fires", WARNING, INPUT, "A command buffer waits on an event that does not happen") \
    X(MISSING_FROM_DEPTH, "missing-from-depth", WARNING, INPUT, "An opaque object is absent from a depth texture") \
    X(NOTHING_VISIBLE, "nothing-visible", WARNING, INPUT, "A camera draws nothing") \
    X(OFF_SCREEN, "off-screen", WARNING, INPUT, "A canvas element lies beyond the edge that it is anchored to") \
    X(SETTING_IGNORED, "setting-ignored", WARNING, INPUT, "Another setting keeps this one from having an effect") \
    /* Comparisons */ \
    X(IMAGE_DIFFERS, "image-differs", ERROR, RESULT, "A picture differs from its reference") \
    X(SCENE_DIFFERS, "scene-differs", ERROR, RESULT, "Two scenes differ") \
    X(BLANK_REFERENCE, "blank-reference", WARNING, INPUT, "A reference picture has only one colour") \
    X(OVERDRAW_EXCEEDED, "overdraw-exceeded", ERROR, RESULT, "Mean overdraw is above --max-overdraw") \
    /* System */ \
    X(OUT_OF_MEMORY, "out-of-memory", ERROR, SYSTEM, "Memory ran out") \
    X(WRITE_FAILED, "write-failed", ERROR, SYSTEM, "An output cannot be written") \
    X(MISSING_DEPENDENCY, "missing-dependency", ERROR, SYSTEM, "A library or font is not installed") \
    X(NO_GL, "no-gl", ERROR, SYSTEM, "No usable OpenGL driver") \
    X(GL_FAILED, "gl-failed", ERROR, SYSTEM, "OpenGL reported an error") \
    X(TIMEOUT, "timeout", ERROR, SYSTEM, "An input ran past --timeout") \
    X(WORKER_FAILED, "worker-failed", ERROR, SYSTEM, "A worker could not start, or died")
// clang-format on
