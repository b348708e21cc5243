// The scenes that a folder stands for.
#pragma once

#include "load/unity/project/project_root.h"

typedef LIST(const char *) ScenePaths;

// Whether the name ends as that of a JSON scene, a model, or a Unity scene or prefab does.
bool is_scene_path(const char *path);

// Appends paths that start from `folder`. A Unity project, here or further down, gives the scenes
// of its Build Settings unless `all_scenes` is set. Elsewhere, scenes and models come in the order
// of their names; hidden entries, links to folders and JSON files of other kinds are passed over.
bool folder_list_scenes(const char *folder, bool all_scenes, const Files *files,
                        UnityProjects *projects, Arena *arena, ScenePaths *paths);
