#include "base/library.h"

#include <dlfcn.h>
#include <string.h>

void *library_open(const char *name, bool for_child) {
    return dlopen(name, (for_child ? RTLD_NOW : RTLD_LAZY) | RTLD_LOCAL);
}

Function library_function(void *library, const char *name) {
    // ISO C has no cast from an object pointer to a function pointer.
    const void *address = library ? dlsym(library, name) : NULL;
    Function function;
    memcpy(&function, &address, sizeof function);
    return function;
}
