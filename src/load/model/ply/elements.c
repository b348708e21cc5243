#include "load/model/ply/elements.h"

#include <string.h>

static const PlyType TYPES[] = {
    {"char", "int8", 1, true, false},    {"uchar", "uint8", 1, false, false},
    {"short", "int16", 2, true, false},  {"ushort", "uint16", 2, false, false},
    {"int", "int32", 4, true, false},    {"uint", "uint32", 4, false, false},
    {"long", "int64", 8, true, false},   {"ulong", "uint64", 8, false, false},
    {"float", "float32", 4, true, true}, {"double", "float64", 8, true, true},
};

static const PlyType *find_type(Word name) {
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (word_is(name, TYPES[i].name) || word_is(name, TYPES[i].sized_name)) {
            return &TYPES[i];
        }
    }
    return NULL;
}

static bool report_cut(const PlyFile *ply, const PlyElement *element) {
    const char *missing =
        arena_printf(&ply->file.import->scratch, "the last of its %u \"%.*s\" elements",
                     element->count, (int)element->name.length, element->name.text);
    return missing && model_file_cut_short(&ply->file, missing);
}

static bool read_element(PlyFile *ply) {
    PlyElement element = {.name = scan_word(&ply->body)};
    double count = 0;
    if (!scan_number(&ply->body, &count) || !(count >= 0 && count <= INT32_MAX)) {
        return model_file_fault(&ply->file, element.name.text,
                                "an element needs a name and a count");
    }
    element.count = (uint32_t)count;
    return LIST_ADD(&ply->file.import->scratch, ply->elements, element);
}

static bool read_property(PlyFile *ply) {
    PlyProperty property = {0};
    Word type = scan_word(&ply->body);
    const bool is_list = word_is(type, "list");
    if (is_list) {
        property.length_type = find_type(scan_word(&ply->body));
        type = scan_word(&ply->body);
    }
    property.type = find_type(type);
    property.name = scan_word(&ply->body);
    if (!property.type || (is_list && !property.length_type) || ply->elements.count == 0) {
        return model_file_fault(&ply->file, type.text,
                                "a property needs an element before it, and one of PLY's types");
    }
    PlyElement *element = &ply->elements.items[ply->elements.count - 1];
    return LIST_ADD(&ply->file.import->scratch, element->properties, property);
}

static bool read_format(PlyFile *ply, bool *is_text) {
    const Word format = scan_word(&ply->body);
    *is_text = word_is(format, "ascii");
    ply->big_endian = word_is(format, "binary_big_endian");
    return *is_text || ply->big_endian || word_is(format, "binary_little_endian") ||
           model_file_fault(&ply->file, format.text, "PLY has no format called \"%.*s\"",
                            (int)format.length, format.text);
}

static bool read_header_line(PlyFile *ply, Word keyword, bool *is_text) {
    if (word_is(keyword, "format")) {
        return read_format(ply, is_text);
    }
    if (word_is(keyword, "element")) {
        return read_element(ply);
    }
    if (word_is(keyword, "property")) {
        return read_property(ply);
    }
    if (word_is(keyword, "comment") && word_is(scan_word(&ply->body), "TextureFile")) {
        return LIST_ADD(&ply->file.import->scratch, ply->textures, scan_rest(&ply->body));
    }
    return true;
}

// A binary body may start with any byte, so the header's last line ends as its first one does.
static void leave_header(PlyFile *ply, bool lone_returns) {
    Scanner *body = &ply->body;
    if (lone_returns && *body->at == '\r') {
        body->at++;
    } else {
        scan_next_line(body);
    }
}

bool ply_open(PlyFile *ply, ModelImport *import) {
    ModelFile *file = &ply->file;
    if (!model_file_read(file, import, import->path) || !model_file_to_text(file)) {
        return false;
    }
    ply->body = (Scanner){file->start, file->end};
    if (!scan_to_content(&ply->body) || !word_is(scan_word(&ply->body), "ply")) {
        return model_file_fault(file, file->start, "a PLY file starts with the line \"ply\"");
    }
    const bool lone_returns = ply->body.at[0] == '\r' && ply->body.at[1] != '\n';
    bool is_text = true;
    for (Word keyword = {0}; !word_is(keyword, "end_header");) {
        scan_next_line(&ply->body);
        if (!scan_to_content(&ply->body)) {
            return model_file_cut_short(file, "\"end_header\"");
        }
        keyword = scan_word(&ply->body);
        if (!read_header_line(ply, keyword, &is_text)) {
            return false;
        }
    }
    leave_header(ply, lone_returns);
    file->is_text = is_text;
    LIST_EACH (PlyElement, element, ply->elements) {
        element->count = element->properties.count > 0 ? element->count : 0;
        if (element->count > (size_t)(file->end - ply->body.at)) {
            return report_cut(ply, element);
        }
    }
    return true;
}

bool ply_begin_item(PlyFile *ply, const PlyElement *element) {
    return !ply->file.is_text || scan_to_content(&ply->body) || report_cut(ply, element);
}

void ply_end_item(PlyFile *ply) {
    if (ply->file.is_text) {
        scan_next_line(&ply->body);
    }
}

static double decode_number(const uint8_t *bytes, const PlyType *type, bool big_endian) {
    uint64_t bits = 0;
    for (unsigned i = 0; i < type->bytes; i++) {
        bits = bits << 8 | bytes[big_endian ? i : type->bytes - 1 - i];
    }
    if (type->is_float && type->bytes == sizeof(float)) {
        const uint32_t narrow = (uint32_t)bits;
        float value;
        memcpy(&value, &narrow, sizeof value);
        return value;
    }
    if (type->is_float) {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    const bool negative = type->is_signed && bytes[big_endian ? 0 : type->bytes - 1] > INT8_MAX;
    return negative ? (double)bits - ldexp(1, 8 * type->bytes) : (double)bits;
}

bool ply_read_number(PlyFile *ply, const PlyElement *element, const PlyType *type, double *number) {
    Scanner *body = &ply->body;
    if (ply->file.is_text) {
        if (!scan_to_content(body)) {
            return report_cut(ply, element);
        }
        return scan_number(body, number) ||
               model_file_fault(&ply->file, body->at, "expected a number");
    }
    if (body->end - body->at < type->bytes) {
        return report_cut(ply, element);
    }
    *number = decode_number((const uint8_t *)body->at, type, ply->big_endian);
    body->at += type->bytes;
    return true;
}

bool ply_read_length(PlyFile *ply, const PlyElement *element, const PlyProperty *property,
                     uint32_t *length) {
    *length = property->length_type ? 0 : 1;
    // Some exporters declare a list and then end each line without it.
    const bool left_out = property->length_type && ply->file.is_text &&
                          !scan_has_more(&ply->body) && ply->body.at < ply->body.end;
    if (!property->length_type || left_out) {
        return import_spend(ply->file.import, left_out, 1);
    }
    const char *at = ply->body.at;
    double number = 0;
    if (!ply_read_number(ply, element, property->length_type, &number)) {
        return false;
    }
    if (!(number >= 0 && number <= INT32_MAX)) {
        return model_file_fault(&ply->file, at, "a list cannot have %g entries", number);
    }
    *length = (uint32_t)number;
    return true;
}
