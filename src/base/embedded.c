#include "base/embedded.h"

#include <string.h>

const char *embedded_text(const EmbeddedFile *table, const char *name) {
    while (table->name && strcmp(table->name, name) != 0) {
        table++;
    }
    return table->text;
}
