#include "load/model/obj/statements.h"

#include <stdlib.h>
#include <string.h>

typedef struct Parser {
    Obj *obj;
    Arena *arena;
    Scanner scanner;
    Map nodes;     // the index of each that an "o" statement named
    Map parts;     // the index of each, by node and material
    Word group;    // the last "g" statement's
    Word material; // the last "usemtl" statement's
    uint32_t node; // NO_INDEX before the first
    uint32_t part; // NO_INDEX until a face needs it
    uint32_t smoothing;
    bool has_smoothing;
    bool warned_of_number, warned_of_statement;
} Parser;

// Reads up to `most` numbers. One with stray characters after it counts, with a warning.
static size_t scan_numbers(Parser *parser, double *numbers, size_t most) {
    Scanner *scanner = &parser->scanner;
    size_t count = 0;
    for (; count < most && scan_has_more(scanner); count++) {
        if (scan_number(scanner, &numbers[count])) {
            continue;
        }
        if (!read_decimal(scanner->at, '.', &numbers[count])) {
            break;
        }
        const Word word = scan_word(scanner);
        if (!parser->warned_of_number) {
            model_file_report(&parser->obj->file, DIAG_NOT_REPRODUCED, word.text,
                              "\"%.*s\" is read as %g; write it as a plain number",
                              (int)word.length, word.text, numbers[count]);
        }
        parser->warned_of_number = true;
    }
    return count;
}

// An unfinished statement on the last line, with no line break after it, means a cut-off file.
static bool report_unfinished(const Parser *parser, const char *need) {
    const ModelFile *file = &parser->obj->file;
    return parser->scanner.at >= file->end ? model_file_cut_short(file, "the end of its last line")
                                           : model_file_fault(file, parser->scanner.at, "%s", need);
}

static bool color_point(Parser *parser, size_t point, vec3s color) {
    Obj *obj = parser->obj;
    while (obj->colors.count < point) {
        if (!LIST_ADD(parser->arena, obj->colors, VEC4(1, 1, 1, 1))) {
            return false;
        }
    }
    return LIST_ADD(parser->arena, obj->colors, glms_vec4(color, 1));
}

// x y z, then a weight that only curves use, or a colour with an alpha that is not used.
static bool read_point(Parser *parser) {
    Obj *obj = parser->obj;
    double numbers[6] = {0};
    const size_t count = scan_numbers(parser, numbers, COUNT_OF(numbers));
    const Double3 point = {{numbers[0], numbers[1], numbers[2]}};
    if (count < 3) {
        return report_unfinished(parser, "a vertex needs three numbers");
    }
    if (!double3_is_finite(point)) {
        return model_file_fault(&obj->file, parser->scanner.at,
                                "the vertex holds numbers that are not finite");
    }
    const vec3s color = double3_narrow((Double3){{numbers[3], numbers[4], numbers[5]}});
    return (count < 6 || color_point(parser, obj->points.count, color)) &&
           LIST_ADD(parser->arena, obj->points, double3_to_unity(point, 1));
}

static bool read_normal(Parser *parser) {
    Double3 normal = {{0}};
    if (scan_numbers(parser, normal.raw, 3) < 3) {
        return report_unfinished(parser, "a normal needs three numbers");
    }
    return LIST_ADD(parser->arena, parser->obj->normals,
                    double3_narrow(double3_to_unity(normal, 1)));
}

static bool read_uv(Parser *parser) {
    double uv[2] = {0};
    if (scan_numbers(parser, uv, 2) < 1) {
        return report_unfinished(parser, "a texture vertex needs a number or two");
    }
    return LIST_ADD(parser->arena, parser->obj->uvs,
                    VEC2(narrow_double(uv[0]), narrow_double(uv[1])));
}

// ZBrush writes its paint in comments: a mask, red, green and blue for each vertex, in hex.
static bool read_polypaint(Parser *parser) {
    enum { DIGITS = 8 };
    parser->scanner.at += strlen("#MRGB");
    const Word word = scan_word(&parser->scanner);
    for (size_t at = 0; at + DIGITS <= word.length; at += DIGITS) {
        char digits[DIGITS + 1] = "";
        const unsigned long packed = strtoul(memcpy(digits, word.text + at, DIGITS), NULL, 16);
        const vec3s bytes =
            VEC3((float)(packed >> 16 & 255), (float)(packed >> 8 & 255), (float)(packed & 255));
        if (!color_point(parser, parser->obj->colors.count, glms_vec3_divs(bytes, 255))) {
            return false;
        }
    }
    return true;
}

static bool begin_node(Parser *parser, Word name) {
    parser->node = (uint32_t)parser->obj->node_names.count;
    parser->part = NO_INDEX;
    return LIST_ADD(parser->arena, parser->obj->node_names, name);
}

// Finds the index under the key, or stores `*index` there.
static bool find_or_store(Parser *parser, Map *map, const void *key, size_t size, uint32_t *index) {
    const uint32_t *known = map_get(map, key, size);
    if (known) {
        *index = *known;
        return true;
    }
    uint32_t *stored = arena_copy(parser->arena, index, sizeof *index);
    return stored && map_put(map, parser->arena, key, size, stored);
}

// An object that is named again goes on where it left off.
static bool read_object(Parser *parser) {
    const Word name = scan_word(&parser->scanner);
    uint32_t node = (uint32_t)parser->obj->node_names.count;
    if (name.length == 0) {
        return true;
    }
    if (!find_or_store(parser, &parser->nodes, name.text, name.length, &node)) {
        return false;
    }
    parser->node = node;
    parser->part = NO_INDEX;
    return node < parser->obj->node_names.count || begin_node(parser, name);
}

static bool read_group(Parser *parser) {
    const Word name = scan_rest(&parser->scanner);
    const Word last = parser->group;
    parser->group = name;
    const bool repeated =
        name.length == last.length && memcmp(name.text, last.text, name.length) == 0;
    return repeated || begin_node(parser, name);
}

static bool find_part(Parser *parser) {
    static const char unnamed[] = "defaultobject";
    Obj *obj = parser->obj;
    if (parser->node == NO_INDEX && !begin_node(parser, (Word){unnamed, sizeof unnamed - 1})) {
        return false;
    }
    const Word material = parser->material;
    const char *key = import_spend(obj->file.import, material.length, 2)
                          ? arena_printf(parser->arena, "%u %.*s", parser->node,
                                         (int)material.length, material.text)
                          : NULL;
    parser->part = (uint32_t)obj->parts.count;
    return key && find_or_store(parser, &parser->parts, key, strlen(key), &parser->part) &&
           (parser->part < obj->parts.count ||
            LIST_ADD(parser->arena, obj->parts, (ObjPart){parser->node, material}));
}

static bool pad_list(Arena *arena, IndexList *list, size_t count, uint32_t filler) {
    while (list->count < count) {
        if (!LIST_ADD(arena, *list, filler)) {
            return false;
        }
    }
    return true;
}

// Reads an index from 1, or from -1 for the latest of `count`, if there is one at the scanner.
static bool read_index(Parser *parser, ObjIndices *indices, size_t count, size_t corner) {
    const char *start = parser->scanner.at;
    const char *at = start + (*start == '-' || *start == '+');
    int64_t number = 0;
    for (; *at >= '0' && *at <= '9'; at++) {
        number = number < INT32_MAX ? number * 10 + (*at - '0') : number;
    }
    parser->scanner.at = at;
    if (number == 0) {
        return true;
    }
    const int64_t index = *start == '-' ? (int64_t)count - number : number - 1;
    const uint32_t stored = index < 0 || index > INT32_MAX ? INT32_MAX : (uint32_t)index;
    if (stored >= indices->end) {
        indices->end = stored + 1;
        indices->end_at = start;
    }
    return pad_list(parser->arena, &indices->list, corner, NO_INDEX) &&
           LIST_ADD(parser->arena, indices->list, stored);
}

// v, v/vt, v//vn or v/vt/vn.
static bool read_corner(Parser *parser) {
    Obj *obj = parser->obj;
    Scanner *scanner = &parser->scanner;
    ObjIndices *const lists[] = {&obj->point_indices, &obj->uv_indices, &obj->normal_indices};
    const size_t counts[] = {obj->points.count, obj->uvs.count, obj->normals.count};
    const size_t corner = obj->point_indices.list.count;
    for (size_t i = 0; i < COUNT_OF(lists) && (i == 0 || *scanner->at == '/'); i++) {
        scanner->at += i > 0;
        if (!read_index(parser, lists[i], counts[i], corner)) {
            return false;
        }
    }
    const char next = *scanner->at;
    const bool ends = (unsigned char)next <= ' ' || next == '#' || next == '\\';
    const bool is_cut = scanner->at == scanner->end && scanner->at[-1] == '/';
    return (ends && !is_cut && obj->point_indices.list.count > corner) ||
           report_unfinished(parser, "expected a vertex's number, counted from 1");
}

static bool add_face(Parser *parser, size_t first_corner) {
    Obj *obj = parser->obj;
    if (parser->has_smoothing &&
        !(pad_list(parser->arena, &obj->face_smoothing, obj->face_starts.count, NO_INDEX) &&
          LIST_ADD(parser->arena, obj->face_smoothing, parser->smoothing))) {
        return false;
    }
    return (parser->part != NO_INDEX || find_part(parser)) &&
           LIST_ADD(parser->arena, obj->face_starts, (uint32_t)first_corner) &&
           LIST_ADD(parser->arena, obj->face_parts, parser->part);
}

static bool read_face(Parser *parser) {
    const IndexList *corners = &parser->obj->point_indices.list;
    const size_t first = corners->count;
    while (scan_has_more(&parser->scanner)) {
        if (!read_corner(parser)) {
            return false;
        }
    }
    if (corners->count - first < 3 && parser->scanner.at == parser->scanner.end) {
        return report_unfinished(parser, "a face needs three vertices");
    }
    return corners->count == first || add_face(parser, first);
}

// Each point of a "p" statement is a face, and so is each segment of an "l" statement.
static bool read_points_or_line(Parser *parser, bool is_line) {
    IndexList *corners = &parser->obj->point_indices.list;
    for (size_t count = 0; scan_has_more(&parser->scanner); count++) {
        const size_t first = corners->count;
        if (is_line && count >= 2) {
            const uint32_t shared = corners->items[first - 1];
            if (!LIST_ADD(parser->arena, *corners, shared)) {
                return false;
            }
        }
        const bool ends_first_segment = is_line && count == 1;
        if (!read_corner(parser) || (!ends_first_segment && !add_face(parser, first))) {
            return false;
        }
    }
    return true;
}

static void read_smoothing(Parser *parser) {
    const Word word = scan_word(&parser->scanner);
    parser->has_smoothing = true;
    parser->smoothing = word_is(word, "on") ? 1 : 0;
    for (size_t i = 0; i < word.length && word.text[i] >= '0' && word.text[i] <= '9'; i++) {
        parser->smoothing = parser->smoothing * 10 + (uint32_t)(word.text[i] - '0');
    }
}

static void skip_statement(Parser *parser, Word keyword) {
    if ((word_is(keyword, "surf") || word_is(keyword, "curv")) && !parser->warned_of_statement) {
        model_file_report(&parser->obj->file, DIAG_NOT_REPRODUCED, keyword.text,
                          "free-form curves and surfaces are left out; export them as polygons");
        parser->warned_of_statement = true;
    }
}

static bool read_statement(Parser *parser, Word keyword) {
    if (word_is(keyword, "v")) {
        return read_point(parser);
    }
    if (word_is(keyword, "f") || word_is(keyword, "fo")) {
        return read_face(parser);
    }
    if (word_is(keyword, "vt")) {
        return read_uv(parser);
    }
    if (word_is(keyword, "vn")) {
        return read_normal(parser);
    }
    if (word_is(keyword, "l") || word_is(keyword, "p")) {
        return read_points_or_line(parser, word_is(keyword, "l"));
    }
    if (word_is(keyword, "o")) {
        return read_object(parser);
    }
    if (word_is(keyword, "g")) {
        return read_group(parser);
    }
    if (word_is(keyword, "mtllib")) {
        return LIST_ADD(parser->arena, parser->obj->libraries, scan_rest(&parser->scanner));
    }
    if (word_is(keyword, "usemtl")) {
        parser->material = scan_rest(&parser->scanner);
        parser->part = NO_INDEX;
    } else if (word_is(keyword, "s")) {
        read_smoothing(parser);
    } else {
        skip_statement(parser, keyword);
    }
    return true;
}

bool obj_read_statements(Obj *obj) {
    Parser parser = {.obj = obj,
                     .arena = &obj->file.import->scratch,
                     .scanner = {obj->file.start, obj->file.end},
                     .group.text = "",
                     .material.text = "",
                     .node = NO_INDEX,
                     .part = NO_INDEX};
    for (Scanner *scanner = &parser.scanner; scanner->at < scanner->end; scan_next_line(scanner)) {
        if (scan_has_more(scanner) && !read_statement(&parser, scan_word(scanner))) {
            return false;
        }
        if (*scanner->at == '#' && strncmp(scanner->at, "#MRGB ", 6) == 0 &&
            !read_polypaint(&parser)) {
            return false;
        }
    }
    const size_t corners = obj->point_indices.list.count;
    return (obj->uv_indices.end == 0 ||
            pad_list(parser.arena, &obj->uv_indices.list, corners, NO_INDEX)) &&
           (obj->normal_indices.end == 0 ||
            pad_list(parser.arena, &obj->normal_indices.list, corners, NO_INDEX)) &&
           (obj->colors.count == 0 || color_point(&parser, obj->points.count, VEC3(1, 1, 1))) &&
           LIST_ADD(parser.arena, obj->face_starts, (uint32_t)corners);
}
