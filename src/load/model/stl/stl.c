// STL, as text or binary, with the two conventions for facet colours.
#include "load/model/classic_material.h"
#include "load/model/far_origin.h"
#include "load/model/model_file.h"
#include "load/model/polygons.h"
#include "load/model/readers.h"
#include "load/model/scanner.h"

#include <string.h>

enum { TITLE_BYTES = 80, HEADER_BYTES = 84, FACET_BYTES = 50, TEXT_PROBE_BYTES = 512 };

typedef struct Solid {
    const char *name;
    uint32_t first_facet;
} Solid;

typedef struct Stl {
    ModelFile file;
    Polygons polygons;
    uint32_t facet_count;
    vec3s origin;
    LIST(Solid) solids;
} Stl;

static uint32_t declared_facets(const ModelFile *file) {
    uint32_t count;
    memcpy(&count, file->start + TITLE_BYTES, sizeof count);
    return count;
}

// Many binary files start with "solid" too. Their count of facets always has a zero byte.
static bool is_binary(const ModelFile *file) {
    const size_t size = (size_t)(file->end - file->start);
    if (size < HEADER_BYTES) {
        return false;
    }
    const bool fits = HEADER_BYTES + (size_t)declared_facets(file) * FACET_BYTES == size;
    const bool is_wide_text = memcmp(file->start, "\xff\xfe", 2) == 0 ||
                              memcmp(file->start, "\xfe\xff", 2) == 0 ||
                              memcmp(file->start, "s\0o\0", 4) == 0;
    const size_t probed = size < TEXT_PROBE_BYTES ? size : TEXT_PROBE_BYTES;
    const bool has_zero = memchr(file->start + TITLE_BYTES, 0, probed - TITLE_BYTES) != NULL;
    return fits || (has_zero && !is_wide_text);
}

// Five bits a channel. Materialise Magics puts "COLOR=" and a default in the title, red in the low
// bits, and clears the top bit of a facet that has its own colour. VisCAM and SolidView put blue in
// the low bits and set the top one.
static bool read_colors(Stl *stl) {
    enum { TOP_BIT = 0x8000, BITS = 5, CHANNEL = 31 };
    static const char mark[] = "COLOR=";
    const char *title = memmem(stl->file.start, TITLE_BYTES - 4, mark, sizeof mark - 1);
    const char *attributes = stl->file.start + HEADER_BYTES + FACET_BYTES - 2;
    bool any = title != NULL;
    for (size_t i = 0; i < stl->facet_count && !any; i++) {
        any = (uint8_t)attributes[i * FACET_BYTES + 1] & TOP_BIT >> 8;
    }
    if (!any) {
        return true;
    }
    ModelImport *import = stl->file.import;
    float *colors = import_alloc(import, &import->scratch, stl->facet_count, 4 * sizeof *colors);
    for (size_t i = 0; colors && i < stl->facet_count; i++) {
        uint16_t packed;
        memcpy(&packed, &attributes[i * FACET_BYTES], sizeof packed);
        const bool is_own = title ? !(packed & TOP_BIT) : packed & TOP_BIT;
        for (size_t channel = 0; channel < 3; channel++) {
            const size_t shift = BITS * (title ? channel : 2 - channel);
            const float common =
                title ? (float)(uint8_t)title[sizeof mark - 1 + channel] / 255 : 0.77f;
            colors[i * 4 + channel] =
                is_own ? (float)(packed >> shift & CHANNEL) / CHANNEL : common;
        }
        colors[i * 4 + 3] = 1;
    }
    if (colors) {
        linearize_colors(colors, stl->facet_count);
    }
    stl->polygons.colors.values = colors;
    return colors != NULL;
}

static bool read_binary(Stl *stl) {
    const ModelFile *file = &stl->file;
    ModelImport *import = file->import;
    const size_t body = (size_t)(file->end - file->start) - HEADER_BYTES;
    stl->facet_count = declared_facets(file);
    if (stl->facet_count == 0 && body % FACET_BYTES == 0) {
        stl->facet_count = (uint32_t)(body / FACET_BYTES); // a writer that could not seek back
    }
    if (stl->facet_count > body / FACET_BYTES) {
        const char *missing =
            arena_printf(&import->scratch, "the last of its %u facets", stl->facet_count);
        return missing && model_file_cut_short(file, missing);
    }
    vec3s *points = import_alloc(import, &import->scratch, stl->facet_count, 3 * sizeof *points);
    vec3s *normals = import_alloc(import, &import->scratch, stl->facet_count, sizeof *normals);
    if (!points || !normals) {
        return false;
    }
    for (size_t i = 0; i < stl->facet_count; i++) {
        const char *facet = file->start + HEADER_BYTES + i * FACET_BYTES;
        memcpy(&normals[i], facet, sizeof *normals);
        memcpy(&points[i * 3], facet + sizeof *normals, 3 * sizeof *points);
        normals[i].x *= -1;
        for (size_t corner = i * 3; corner < i * 3 + 3; corner++) {
            points[corner].x *= -1;
            if (!double3_is_finite(double3_of(points[corner]))) {
                return model_file_fault(file, facet, "a facet holds numbers that are not finite");
            }
        }
    }
    stl->polygons.points = points;
    stl->polygons.normals.values = normals->raw;
    return LIST_ADD(&import->scratch, stl->solids, (Solid){.name = ""}) && read_colors(stl);
}

typedef struct StlText {
    Scanner scanner;
    LIST(Double3) points;
    LIST(vec3s) normals;
    vec3s normal;       // of the open facet
    size_t loop_length; // its vertices so far
    bool in_solid;
} StlText;

static bool scan_triple(Scanner *scanner, Double3 *triple) {
    for (int axis = 0; axis < 3; axis++) {
        if (!scan_to_content(scanner) || !scan_number(scanner, &triple->raw[axis])) {
            return false;
        }
    }
    *triple = double3_to_unity(*triple, 1);
    return true;
}

// A loop of more than three vertices becomes a fan.
static bool read_vertex(Stl *stl, StlText *text) {
    Arena *scratch = &stl->file.import->scratch;
    Double3 point;
    if (!scan_triple(&text->scanner, &point) || !double3_is_finite(point)) {
        return text->scanner.at == stl->file.end
                   ? model_file_cut_short(&stl->file, "the end of a vertex")
                   : model_file_fault(&stl->file, text->scanner.at,
                                      "a vertex needs three finite numbers");
    }
    if (++text->loop_length > 3) {
        const Double3 first = text->points.items[text->points.count - 3];
        const Double3 last = text->points.items[text->points.count - 1];
        if (!LIST_ADD(scratch, text->points, first) || !LIST_ADD(scratch, text->points, last)) {
            return false;
        }
    }
    return LIST_ADD(scratch, text->points, point) &&
           (text->loop_length < 3 || LIST_ADD(scratch, text->normals, text->normal));
}

static bool read_keyword(Stl *stl, StlText *text, Word word) {
    ModelImport *import = stl->file.import;
    if (word_is(word, "vertex")) {
        return read_vertex(stl, text);
    }
    if (text->points.count % 3 != 0) {
        return model_file_fault(&stl->file, word.text, "a facet has fewer than three vertices");
    }
    text->loop_length = 0;
    if (word_is(word, "normal")) {
        Double3 normal;
        text->normal =
            scan_triple(&text->scanner, &normal) ? double3_narrow(normal) : VEC3(0, 0, 0);
    } else if (word_is(word, "endfacet")) {
        text->normal = VEC3(0, 0, 0);
    } else if (word_is(word, "solid")) {
        const Word name = scan_word(&text->scanner);
        const Solid solid = {import_name(import, name.text, name.length),
                             (uint32_t)text->normals.count};
        scan_next_line(&text->scanner);
        text->in_solid = true;
        return LIST_ADD(&import->scratch, stl->solids, solid);
    } else if (word_is(word, "endsolid") ||
               (word_is(word, "end") && word_is(scan_word(&text->scanner), "solid"))) {
        scan_next_line(&text->scanner);
        text->in_solid = false;
    }
    return true;
}

static bool read_text(Stl *stl) {
    ModelFile *file = &stl->file;
    if (!model_file_to_text(file)) {
        return false;
    }
    StlText text = {.scanner = {file->start, file->end}};
    Scanner first = text.scanner;
    if (!scan_to_content(&first) || !word_is(scan_word(&first), "solid")) {
        return model_file_fault(file, file->start, "this is neither a text nor a binary STL file");
    }
    while (scan_to_content(&text.scanner)) {
        if (!read_keyword(stl, &text, scan_word(&text.scanner))) {
            return false;
        }
    }
    if (text.in_solid || text.points.count % 3 != 0) {
        return model_file_cut_short(file, "\"endsolid\"");
    }
    stl->facet_count = (uint32_t)text.normals.count;
    stl->polygons.normals.values = (const float *)text.normals.items;
    stl->polygons.points =
        narrow_points(file->import, text.points.items, text.points.count, &stl->origin);
    return stl->polygons.points != NULL;
}

// Every corner has a point of its own, and takes its facet's normal and colour.
static bool index_facets(Stl *stl) {
    ModelImport *import = stl->file.import;
    Polygons *polygons = &stl->polygons;
    const size_t count = (size_t)stl->facet_count * 3;
    uint32_t *facets = import_alloc(import, &import->scratch, count, sizeof *facets);
    for (size_t corner = 0; facets && corner < count; corner++) {
        facets[corner] = (uint32_t)(corner / 3);
    }
    polygons->point_count = (uint32_t)count;
    polygons->normals.indices = facets;
    polygons->colors.indices = facets;
    polygons->corners = index_sequence(import, count, 1);
    polygons->face_starts = index_sequence(import, (size_t)stl->facet_count + 1, 3);
    return import_is_well(import);
}

bool stl_read(ModelImport *import) {
    Stl stl = {0};
    if (!model_file_read(&stl.file, import, import->path) ||
        !(is_binary(&stl.file) ? read_binary(&stl) : read_text(&stl)) || !index_facets(&stl) ||
        !import_make_nodes(import, stl.solids.count)) {
        return false;
    }
    for (size_t i = 0; i < stl.solids.count; i++) {
        const Solid *solid = &stl.solids.items[i];
        const uint32_t end = i + 1 < stl.solids.count ? solid[1].first_facet : stl.facet_count;
        const FaceSet facets = {.first = solid->first_facet, .count = end - solid->first_facet};
        if (!polygons_add_meshes(import, &stl.polygons, facets, NULL)) {
            return false;
        }
        ModelNode *node = &import->model->nodes.items[i + 1];
        node->name = solid->name;
        node->mesh_origin = stl.origin;
        node->mesh_count = facets.count > 0;
    }
    const ClassicMaterial material = classic_material("DefaultMaterial");
    return import_deal_meshes(import) && classic_materials_finish(import, &material, 1);
}
