#include "shader/graph/document.h"

#include "shader/limits.h"

#include <math.h>
#include <string.h>

typedef struct GraphReader {
    Graph *graph;
    cJSON *keeper;
    Arena *arena;
    Diagnostics *diagnostics;
    Map nodes; // by id
    const char *cursor;
    uint32_t line; // of the cursor
} GraphReader;

const cJSON *json_member(const cJSON *json, const char *key) {
    return cJSON_IsObject(json) ? cJSON_GetObjectItemCaseSensitive(json, key) : NULL;
}

const char *json_text(const cJSON *json, const char *key) {
    const char *text = cJSON_GetStringValue(json_member(json, key));
    return text ? text : "";
}

float json_float(const cJSON *json, const char *key, float absent) {
    const cJSON *value = json_member(json, key);
    if (cJSON_IsBool(value)) {
        return cJSON_IsTrue(value) ? 1 : 0;
    }
    return cJSON_IsNumber(value) ? (float)fmax(fmin(value->valuedouble, 1e38), -1e38) : absent;
}

int json_int(const cJSON *json, const char *key, int absent) {
    const cJSON *value = json_member(json, key);
    if (cJSON_IsBool(value)) {
        return cJSON_IsTrue(value);
    }
    return cJSON_IsNumber(value) ? value->valueint : absent;
}

static const char *id_of(const cJSON *reference) {
    return cJSON_IsString(reference) ? reference->valuestring : json_text(reference, "m_Id");
}

const GraphObject *graph_referent(const Graph *graph, const cJSON *reference) {
    return map_get_name(&graph->objects, id_of(reference));
}

bool find_guid(const char *text, char guid[GUID_LENGTH + 1]) {
    static const char digits[] = "0123456789abcdef";
    for (text += strcspn(text, digits); *text; text += strcspn(text, digits)) {
        const size_t length = strspn(text, digits);
        if (length == GUID_LENGTH) {
            memcpy(guid, text, GUID_LENGTH);
            guid[GUID_LENGTH] = '\0';
            return true;
        }
        text += length;
    }
    return false;
}

static void advance(GraphReader *reader, const char *to) {
    for (; reader->cursor < to; reader->cursor++) {
        reader->line += *reader->cursor == '\n';
    }
}

static bool malformed(const GraphReader *reader, const char *problem) {
    return diagnose(reader->diagnostics, DIAG_SYNTAX,
                    (Location){.file = reader->graph->path, .line = reader->line},
                    "the graph %s; save it again in Unity", problem);
}

static const cJSON *parse(GraphReader *reader, const char *text, size_t length, const char **end) {
    cJSON *json = cJSON_ParseWithLengthOpts(text, length, end, false);
    if (!cJSON_IsObject(json)) {
        cJSON_Delete(json);
        malformed(reader, "is not valid JSON");
        return NULL;
    }
    cJSON_AddItemToArray(reader->keeper, json);
    return json;
}

static GraphObject *add_object(GraphReader *reader, const cJSON *json, const char *type,
                               const char *id) {
    const char *dot = strrchr(type, '.');
    const GraphObject object = {json, dot ? dot + 1 : type, reader->line};
    GraphObject *kept = arena_copy(reader->arena, &object, sizeof object);
    return kept && (!*id || map_put_name(&reader->graph->objects, reader->arena, id, kept)) ? kept
                                                                                            : NULL;
}

// An entry of one of the file's lists: a reference, or in the old format the object as a string.
static const GraphObject *listed_object(GraphReader *reader, const cJSON *entry) {
    const char *text = json_text(entry, "JSONnodeData");
    if (!*text) {
        const GraphObject *object = graph_referent(reader->graph, entry);
        if (!object) {
            malformed(reader, "refers to an object that it lacks");
        }
        return object;
    }
    const cJSON *json = parse(reader, text, strlen(text), NULL);
    const char *type = json_text(json_member(entry, "typeInfo"), "fullName");
    const char *id = json_text(json_member(json, "m_Guid"), "m_GuidSerialized");
    return json ? add_object(reader, json, type, id) : NULL;
}

static const cJSON *either(const cJSON *json, const char *key, const char *old_key) {
    const cJSON *list =
        json_member(json, key) ? json_member(json, key) : json_member(json, old_key);
    return cJSON_IsArray(list) ? list : NULL;
}

static bool add_listed(GraphReader *reader, const cJSON *list, GraphObjects *out) {
    const cJSON *entry;
    cJSON_ArrayForEach (entry, list) {
        const GraphObject *object = listed_object(reader, entry);
        if (!object || !LIST_ADD(reader->arena, *out, object)) {
            return false;
        }
    }
    return true;
}

static bool add_node(GraphReader *reader, const GraphObject *object) {
    GraphNode *node = ARENA_NEW(reader->arena, GraphNode);
    GraphObjects slots = {0};
    if (!node ||
        !add_listed(reader, either(object->json, "m_Slots", "m_SerializableSlots"), &slots)) {
        return false;
    }
    if (slots.count > LIMIT_GRAPH_SLOTS || reader->graph->nodes.count == LIMIT_GRAPH_NODES) {
        return diagnose(reader->diagnostics, DIAG_LIMIT,
                        (Location){.file = reader->graph->path, .line = object->line},
                        "the graph is over the limit of %d nodes, or of %d slots a node",
                        LIMIT_GRAPH_NODES, LIMIT_GRAPH_SLOTS);
    }
    node->object = *object;
    LIST_EACH (const GraphObject *, slot, slots) {
        const cJSON *json = (*slot)->json;
        const GraphSlot read = {**slot, json_text(json, "m_ShaderOutputName"),
                                json_int(json, "m_Id", 0),
                                .is_output = json_int(json, "m_SlotType", 0) == 1};
        if (!LIST_ADD(reader->arena, node->slots, read)) {
            return false;
        }
    }
    const char *id = json_text(object->json, "m_ObjectId");
    id = *id ? id : json_text(object->json, "m_GuidSerialized");
    return LIST_ADD(reader->arena, reader->graph->nodes, node) &&
           map_put_name(&reader->nodes, reader->arena, id, node);
}

// In the old format each node's text is on a line of its own, which its id finds.
static bool add_nodes(GraphReader *reader, const cJSON *list) {
    const cJSON *entry;
    cJSON_ArrayForEach (entry, list) {
        const GraphObject *listed = listed_object(reader, entry);
        if (!listed) {
            return false;
        }
        GraphObject object = *listed;
        const char *old_id = json_text(object.json, "m_GuidSerialized");
        const char *written = *old_id ? strstr(reader->cursor, old_id) : NULL;
        if (written) {
            advance(reader, written);
            object.line = reader->line;
        }
        if (!add_node(reader, &object)) {
            return false;
        }
    }
    return true;
}

static GraphSlot *end_of_edge(const GraphReader *reader, const cJSON *end, bool is_output,
                              const GraphNode **owner) {
    const cJSON *id = json_member(end, "m_Node");
    GraphNode *node =
        map_get_name(&reader->nodes, id ? id_of(id) : json_text(end, "m_NodeGUIDSerialized"));
    *owner = node;
    for (size_t i = 0; node && i < node->slots.count; i++) {
        GraphSlot *slot = &node->slots.items[i];
        if (slot->id == json_int(end, "m_SlotId", -1) && slot->is_output == is_output) {
            return slot;
        }
    }
    return NULL;
}

// As Unity does, drops an edge that has lost an end.
static bool add_edges(GraphReader *reader, const cJSON *list) {
    const cJSON *entry;
    cJSON_ArrayForEach (entry, list) {
        const char *text = json_text(entry, "JSONnodeData");
        const cJSON *edge = *text ? parse(reader, text, strlen(text), NULL) : entry;
        if (!edge) {
            return false;
        }
        const GraphNode *from, *to;
        const GraphSlot *output =
            end_of_edge(reader, json_member(edge, "m_OutputSlot"), true, &from);
        GraphSlot *input = end_of_edge(reader, json_member(edge, "m_InputSlot"), false, &to);
        if (output && input) {
            input->source_node = from;
            input->source = output;
        }
    }
    return true;
}

// Returns the first object, which lists the rest.
static const cJSON *read_objects(GraphReader *reader) {
    const char *const end = reader->cursor + strlen(reader->cursor);
    const cJSON *first = NULL;
    for (const char *at = reader->cursor; (at = strchr(at, '{'));) {
        advance(reader, at);
        const cJSON *json = parse(reader, at, (size_t)(end - at), &at);
        if (!json ||
            !add_object(reader, json, json_text(json, "m_Type"), json_text(json, "m_ObjectId"))) {
            return NULL;
        }
        first = first ? first : json;
    }
    if (!first) {
        malformed(reader, "is empty");
    }
    return first;
}

const Graph *graph_read(const char *text, const char *path, cJSON *keeper, Arena *arena,
                        Diagnostics *diagnostics) {
    Graph *graph = arena_copy(arena, &(Graph){.path = path}, sizeof *graph);
    GraphReader reader = {graph, keeper, arena, diagnostics, .cursor = text, .line = 1};
    const cJSON *root = graph ? read_objects(&reader) : NULL;
    const bool valid =
        root &&
        add_listed(&reader, either(root, "m_Properties", "m_SerializedProperties"),
                   &graph->inputs) &&
        add_listed(&reader, either(root, "m_Keywords", "m_SerializedKeywords"), &graph->inputs) &&
        add_listed(&reader, either(root, "m_Dropdowns", ""), &graph->inputs) &&
        add_listed(&reader, either(root, "m_ActiveTargets", ""), &graph->targets) &&
        add_nodes(&reader, either(root, "m_Nodes", "m_SerializableNodes")) &&
        add_edges(&reader, either(root, "m_Edges", "m_SerializableEdges"));
    return valid ? graph : NULL;
}
