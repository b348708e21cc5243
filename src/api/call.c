// The start and end of a public call, and the messages that it leaves.
#include "api/handles.h"

#include "base/message.h"
#include "base/number.h"
#include "output/scene_json.h"

#include <string.h>

Diagnostics *context_begin_call(UrpContext *context) {
    context->host_locale = use_c_locale();
    context->lost_messages = false;
    diagnostics_free(&context->diagnostics);
    return &context->diagnostics;
}

static bool is_reported(UrpContext *context, Diagnostic *diagnostic, Arena *scratch) {
    if (diagnostic_kind(diagnostic->id)->severity == SEVERITY_ERROR) {
        return true;
    }
    if (context->rules.disabled[diagnostic->id]) {
        return false;
    }
    const RuleLevel level = config_rule_level(&context->config, diagnostic, scratch);
    diagnostic->note |= level == RULE_NOTE;
    return level != RULE_OFF && !baseline_excuses(&context->baseline, diagnostic);
}

// Loaders warn too, and know nothing of the rules that are switched off.
void context_filter(UrpContext *context, Diagnostics *found) {
    Arena scratch = {0};
    size_t kept = 0;
    LIST_EACH (Diagnostic, diagnostic, found->list) {
        if (is_reported(context, diagnostic, &scratch)) {
            found->list.items[kept++] = *diagnostic;
        }
    }
    found->list.count = kept;
    if (scratch.exhausted) {
        found->fault = FAULT_SYSTEM;
    }
    arena_free(&scratch);
}

static bool explains_system_fault(const Diagnostics *diagnostics) {
    LIST_EACH (const Diagnostic, diagnostic, diagnostics->list) {
        if (diagnostic_kind(diagnostic->id)->fault == FAULT_SYSTEM) {
            return true;
        }
    }
    return false;
}

UrpStatus context_end_call(UrpContext *context, bool ok) {
    Diagnostics *diagnostics = &context->diagnostics;
    context_filter(context, diagnostics);
    if (!ok) {
        diagnostics_explain_failure(diagnostics);
    }
    uselocale(context->host_locale);
    // Even a call that did its work has failed if one of its warnings could not be kept.
    if (diagnostics->fault == FAULT_SYSTEM) {
        context->lost_messages = !explains_system_fault(diagnostics);
        return URP_SYSTEM_FAILED;
    }
    return ok ? URP_OK : URP_BAD_INPUT;
}

UrpStatus context_end_call_with(UrpContext *context, bool ok, Text *text, UrpBytes *bytes) {
    const UrpStatus status = context_end_call(context, ok && !text->failed);
    if (status != URP_OK) {
        text_free(text);
    }
    text_free(&context->bytes);
    context->bytes = *text;
    *text = (Text){0};
    *bytes = (UrpBytes){text_string(&context->bytes), context->bytes.length};
    return status;
}

UrpStatus context_end_call_with_tree(UrpContext *context, cJSON *tree, UrpBytes *json) {
    Text text = {0};
    const bool made = tree != NULL;
    if (made) {
        scene_json_print(tree, &text);
    }
    cJSON_Delete(tree);
    return context_end_call_with(context, made, &text, json);
}

bool context_copy_options(UrpContext *context, void *copy, size_t size, const void *given) {
    memset(copy, 0, size);
    if (!given) {
        return true;
    }
    size_t given_size = 0;
    memcpy(&given_size, given, sizeof given_size);
    if (given_size < sizeof given_size) {
        return MISUSE(context, "the options have no size; set `size` to the struct's sizeof");
    }
    for (size_t i = size; i < given_size; i++) {
        if (((const uint8_t *)given)[i] != 0) {
            return MISUSE(context, "an option is set that version %s lacks; update the library",
                          urp_version());
        }
    }
    memcpy(copy, given, given_size < size ? given_size : size);
    return true;
}

const UrpMessage *urp_context_message(UrpContext *context, size_t index) {
    static const UrpMessage out_of_memory = {
        .id = "out-of-memory",
        .is_error = true,
        .text = "out of memory",
        .formatted = "urprender: error: out of memory [out-of-memory]\n",
    };
    const size_t count = context->diagnostics.list.count;
    if (index >= count) {
        return index == count && context->lost_messages ? &out_of_memory : NULL;
    }
    const Diagnostic *diagnostic = &context->diagnostics.list.items[index];
    text_free(&context->formatted);
    diagnostic_format(diagnostic, &context->formatted);
    context->message = message_from_diagnostic(diagnostic);
    context->message.formatted = text_string(&context->formatted);
    return context->formatted.failed ? &out_of_memory : &context->message;
}

bool urp_context_reports(UrpContext *context, UrpMessage *message) {
    Diagnostics one = {0};
    const bool known = diagnostics_add_message(&one, message);
    context_filter(context, &one);
    const bool reported = !known || one.list.count > 0;
    if (one.list.count > 0) {
        message->is_note = one.list.items[0].note;
    }
    diagnostics_free(&one);
    return reported;
}
