// Moves a scene to another folder without losing its assets.
#pragma once

#include "load/json/document.h"

// A file that a moved scene needs beside it.
typedef struct SideFile {
    const char *path; // from the scene's folder
    Bytes bytes;      // the document's own
} SideFile;

// A zeroed RebasedScene is empty.
typedef struct RebasedScene {
    cJSON *tree;
    LIST(SideFile) files;
    Arena arena;
} RebasedScene;

// Copies a document that has loaded, with asset paths that hold for a scene file at `output_path`,
// whose folder need not exist yet. Attachments become files in the folder NAME.data beside it. "-"
// stands for a file in the current folder, and has its attachments written in as data URIs.
bool document_rebase(const Document *document, const char *output_path, RebasedScene *rebased,
                     Diagnostics *diagnostics);
void rebased_scene_free(RebasedScene *rebased);
