// The outline of preprocessed HLSL: its functions, structs and globals. Bodies stay as tokens.
#pragma once

#include "shader/token.h"

typedef enum Qualifier {
    QUALIFIER_STATIC = 1 << 0,
    QUALIFIER_IN = 1 << 1,
    QUALIFIER_OUT = 1 << 2,
    QUALIFIER_UNIFORM = 1 << 3,
    QUALIFIER_FLAT = 1 << 4,
    QUALIFIER_NO_PERSPECTIVE = 1 << 5,
    QUALIFIER_CONST = 1 << 6,
} Qualifier;

// A global, a member, a parameter, or a function with its return type.
typedef struct Variable {
    const Token *name;
    uint32_t qualifiers;  // Qualifier bits
    TokenSpan type;       // a name, and any arguments in angle brackets
    TokenSpan sizes;      // of an array, with their brackets
    const char *semantic; // or NULL
    TokenSpan initializer;
} Variable;

typedef LIST(Variable) Variables;

typedef enum DeclarationKind {
    DECLARATION_VARIABLE,
    DECLARATION_FUNCTION,
    DECLARATION_STRUCT,
    DECLARATION_TYPEDEF,
    DECLARATION_NAMESPACE,
} DeclarationKind;

typedef struct Declaration {
    DeclarationKind kind;
    Variable self;
    Variables members; // or parameters
    TokenSpan tokens;  // all of it, without a closing semicolon
    bool has_body;
    struct Declaration *namesake; // the one before it with the same name
    uint32_t namesake_count;
} Declaration;

typedef struct Declarations {
    LIST(Declaration) list; // in the order of the source
    Map by_name;            // the last of each name
} Declarations;

// A cbuffer's variables count as globals.
bool declarations_read(TokenSpan source, Arena *arena, Diagnostics *diagnostics,
                       Declarations *declarations);

// The user's last definition of that kind and name, else the library's; or NULL.
const Declaration *declarations_find(const Declarations *declarations, DeclarationKind kind,
                                     const char *name);

// The name of a variable's type, with typedefs followed.
const char *declarations_type_name(const Declarations *declarations, const Variable *variable);

// The shape of a scalar, vector or matrix type. Only a matrix has rows.
typedef struct NumericType {
    uint32_t rows, columns;
    bool is_float;
} NumericType;

// False for any other type.
bool numeric_type_parse(const char *name, NumericType *type);
