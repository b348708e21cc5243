# Model formats. Each of these libraries is opened at run time, by a model that needs it.
find_soversion(UTF8PROC utf8proc)
target_compile_definitions(urprender_dependencies INTERFACE
                           UTF8PROC_SONAME="libutf8proc.so.${UTF8PROC_SOVERSION}")
