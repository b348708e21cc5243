#include "output/report/page.h"

#include "base/embedded.h"

#include <string.h>

extern const EmbeddedFile embedded_report_page[];

void page_fill(Text *out, const char *name, const Text *data) {
    const char *rest = embedded_text(embedded_report_page, name);
    for (const char *open = strstr(rest, "{{"); open; open = strstr(rest, "{{")) {
        const char *close = strstr(open, "}}");
        Text wanted = {0};
        text_append_bytes(&wanted, open + 2, (size_t)(close - open) - 2);
        const char *file = embedded_text(embedded_report_page, text_string(&wanted));
        text_append_bytes(out, rest, (size_t)(open - rest));
        if (file) {
            text_append(out, file);
        } else {
            text_append_text(out, data);
        }
        out->failed |= wanted.failed;
        text_free(&wanted);
        rest = close + 2;
    }
    text_append(out, rest);
}
