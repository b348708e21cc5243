#include "output/scene_json.h"

#include "base/json_writer.h"

#include <math.h>

enum { LINE_WIDTH = 100, INDENT = 2 };

typedef struct Printer {
    Text *out;
    size_t line_start; // where the current line begins in `out`
} Printer;

static size_t column(const Printer *printer) {
    return printer->out->length - printer->line_start;
}

static void start_line(Printer *printer, int depth) {
    text_append(printer->out, "\n");
    printer->line_start = printer->out->length;
    text_printf(printer->out, "%*s", depth * INDENT, "");
}

static void print_scalar(const cJSON *json, Text *out) {
    JsonWriter writer = {.out = out};
    const double number = json->valuedouble;
    if (cJSON_IsBool(json)) {
        json_write_bool(&writer, NULL, cJSON_IsTrue(json));
    } else if (!cJSON_IsNumber(json)) {
        json_write_string(&writer, NULL, cJSON_GetStringValue(json));
    } else if (number == floor(number) && fabs(number) <= INT32_MAX) {
        json_write_int(&writer, NULL,
                       (int32_t)number); // integer keys hold more digits than a float
    } else {
        json_write_float(&writer, NULL, (float)number);
    }
}

static void print_key(const cJSON *container, const cJSON *member, Text *out) {
    if (cJSON_IsObject(container)) {
        text_append_json(out, member->string);
        text_append(out, ": ");
    }
}

static bool is_container(const cJSON *json) {
    return cJSON_IsObject(json) || cJSON_IsArray(json);
}

// Gives up as soon as the line is full, leaving what it has written so far.
static bool print_on_one_line(Printer *printer, const cJSON *json) {
    Text *out = printer->out;
    if (!is_container(json)) {
        print_scalar(json, out);
        return column(printer) < LINE_WIDTH;
    }
    text_append(out, cJSON_IsObject(json) ? "{" : "[");
    for (const cJSON *member = json->child; member; member = member->next) {
        print_key(json, member, out);
        if (!print_on_one_line(printer, member)) {
            return false;
        }
        text_append(out, member->next ? ", " : "");
    }
    text_append(out, cJSON_IsObject(json) ? "}" : "]");
    return column(printer) < LINE_WIDTH;
}

// Numbers fill their lines, or a mesh would take a line for each.
static bool continue_line(Printer *printer, const cJSON *list, const cJSON *item) {
    if (!cJSON_IsArray(list) || item == list->child || !cJSON_IsNumber(item)) {
        return false;
    }
    const size_t start = printer->out->length;
    text_append(printer->out, " ");
    const bool fits = print_on_one_line(printer, item);
    text_truncate(printer->out, fits ? printer->out->length : start);
    return fits;
}

static void print_value(Printer *printer, const cJSON *json, int depth) {
    Text *out = printer->out;
    const size_t start = out->length;
    if (print_on_one_line(printer, json) || !json->child) {
        return;
    }
    text_truncate(out, start);
    text_append(out, cJSON_IsObject(json) ? "{" : "[");
    for (const cJSON *member = json->child; member; member = member->next) {
        if (!continue_line(printer, json, member)) {
            start_line(printer, depth + 1);
            print_key(json, member, out);
            print_value(printer, member, depth + 1);
        }
        text_append(out, member->next ? "," : "");
    }
    start_line(printer, depth);
    text_append(out, cJSON_IsObject(json) ? "}" : "]");
}

void scene_json_print(const cJSON *root, Text *out) {
    Printer printer = {out, out->length};
    print_value(&printer, root, 0);
    text_append(out, "\n");
}
