// Which fields a table reports.
#include "support/unit.h"

#include "load/unity/files/asset_file.h"
#include "load/unity/project/field_table.h"

#include <string.h>

static const FieldTable base = {
    .name = "Base",
    .read = "m_Inherited",
    UNSUPPORTED({"m_Mode", .harmless = "0"}, {"m_Legacy", .harmless = "0"})};

static const FieldTable lamp = {
    .name = "Lamp",
    .base = &base,
    .read = "m_Type, m_Shadows.m_Type, near plane, m_Mode, m_Levels.height",
    .no_effect = "m_Baking*",
    UNSUPPORTED({"m_Cookie", .harmless = "0"}, {"m_Shadows.m_Bias", .harmless = "0.05|2"},
                {"m_Tint", .harmless = "1 1 0.5"}, {"m_Extras", .harmless = "0"},
                {"m_Levels.fade", .harmless = "0"}, {"m_Font", .harmless = "Arial"},
                {"m_Shape", .harmless = "0", .when = "m_Type=3|4"},
                {"m_Flare", .harmless = "0", .when = "m_Type!=0"}, {"glow", .harmless = "0"})};

// Requires the gaps of a Lamp with these fields to be "what:line" for each, joined by spaces.
static void expect_gaps(const char *fields, const char *expected) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    AssetFile file = {.path = "Lamp.asset"};
    const char *text = arena_printf(&arena, "--- !u!1 &1\nLamp:\n {%s}\n", fields);
    assert_true(asset_file_parse(&file, (Bytes){(const uint8_t *)text, strlen(text)}, &arena,
                                 &diagnostics));
    Omissions omissions = {.arena = &arena};
    Memo memo = {0};
    FieldAudit audit = {.arena = &arena, .omissions = &omissions, .memo = &memo};
    field_audit(&audit, &lamp, &file.records.items[0].fields, "Desk");
    field_audit(&audit, &lamp, &file.records.items[0].fields, "Desk");
    const char *found = "";
    LIST_EACH (const Gap, gap, omissions.gaps) {
        found =
            arena_printf(&arena, "%s%s%s:%u", found, *found ? " " : "", gap->what, gap->at->line);
    }
    assert_string_equal(found, expected);
    memo_free(&memo);
    arena_free(&arena);
}

static void test_named_fields_are_silent(void **unused) {
    (void)unused;
    expect_gaps("m_Name: A, serializedVersion: 4, m_Inherited: 1, near plane: 2, m_Mode: 5, "
                "m_BakingOutput: {a: 1}, m_Shadows: {serializedVersion: 2, m_Type: 1}, "
                "m_Levels: [{height: 1}]",
                "");
}

static void test_unknown_fields_are_reported(void **unused) {
    (void)unused;
    expect_gaps("m_Types: 0,\n m_Shadows: {m_Blur: 1},\n m_Levels: [{width: 1}]",
                "Lamp.m_Types:3 Lamp.m_Shadows.m_Blur:4 Lamp.m_Levels.width:5");
}

static void test_a_second_object_is_judged_by_its_own_keys(void **unused) {
    (void)unused;
    static const char text[] = "--- !u!1 &1\nLamp:\n  m_Type: 1\n  m_Tape: 1\n"
                               "--- !u!1 &2\nLamp:\n  m_Tape: 1\n  m_Tape: 1\n";
    Arena arena = {0};
    AssetFile file = {.path = "Lamp.asset"};
    assert_true(asset_file_parse(&file, (Bytes){(const uint8_t *)text, strlen(text)}, &arena,
                                 &(Diagnostics){0}));
    Omissions omissions = {.arena = &arena};
    Memo memo = {0};
    FieldAudit audit = {.arena = &arena, .omissions = &omissions, .memo = &memo};
    field_audit(&audit, &lamp, &file.records.items[0].fields, "Desk");
    assert_int_equal(omissions.gaps.count, 1);
    field_audit(&audit, &lamp, &file.records.items[1].fields, "Floor");
    assert_int_equal(omissions.gaps.count, 3);
    memo_free(&memo);
    arena_free(&arena);
}

static void test_harmless_values_are_silent(void **unused) {
    (void)unused;
    expect_gaps("m_Cookie: {fileID: 0}, m_Shadows: {m_Bias: 0.050000001}, m_Extras: [], "
                "m_Tint: {r: 1, g: 1.0, b: 0.5}, m_Font: Arial, m_Shape: 2, m_Flare: 1, "
                "glow: {m_OverrideState: 0, m_Value: 3}",
                "");
    expect_gaps("m_Shadows: {m_Bias: 2}, m_Cookie: '', glow: {m_OverrideState: 1, m_Value: 0}", "");
}

static void test_other_values_are_reported_at_their_lines(void **unused) {
    (void)unused;
    expect_gaps("m_Cookie: {fileID: 28, guid: 00},\n m_Shadows: {m_Bias: 0.06}",
                "Lamp.m_Cookie:3 Lamp.m_Shadows.m_Bias:4");
    expect_gaps("m_Tint: {r: 1, g: 0.5, b: 1}, m_Extras: [0], m_Font: Arial Black",
                "Lamp.m_Tint:3 Lamp.m_Extras:3 Lamp.m_Font:3");
    expect_gaps("m_Levels: [{fade: 0},\n {fade: 1}], m_Legacy: 1",
                "Lamp.m_Levels.fade:4 Lamp.m_Legacy:4");
    expect_gaps("m_Type: 4, m_Shape: 2, m_Flare: 1, glow: {overrideState: 1, value: 3}",
                "Lamp.m_Shape:3 Lamp.m_Flare:3 Lamp.glow:3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_named_fields_are_silent),
        cmocka_unit_test(test_unknown_fields_are_reported),
        cmocka_unit_test(test_a_second_object_is_judged_by_its_own_keys),
        cmocka_unit_test(test_harmless_values_are_silent),
        cmocka_unit_test(test_other_values_are_reported_at_their_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
