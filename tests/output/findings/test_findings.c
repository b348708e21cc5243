#include "support/unit.h"

#include "output/findings/findings.h"

#include <cjson/cJSON.h>
#include <string.h>

#define HOSTILE "100% \"a\"\n::error::[x](y)"

static Text written_as(FindingsFormat format) {
    Diagnostics findings = {0};
    diagnose(&findings, DIAG_PRIORITY_TIE, (Location){"my dir/a,b:c.json", 12, 7, "cameras[1]"},
             "%s", HOSTILE);
    diagnose(&findings, DIAG_USAGE, (Location){0}, "nowhere");
    Text out = {0};
    findings_write(&out, &findings, format);
    diagnostics_free(&findings);
    return out;
}

// Follows keys separated by dots, taking the first entry of each list on the way.
static const cJSON *at(const cJSON *json, const char *path) {
    while (*path) {
        char key[32] = {0};
        const size_t length = strcspn(path, ".");
        memcpy(key, path, length);
        path += length + (path[length] == '.');
        json = cJSON_GetObjectItemCaseSensitive(cJSON_IsArray(json) ? json->child : json, key);
        assert_non_null(json);
    }
    return json;
}

static void text_is_one_line_a_finding(void **state) {
    (void)state;
    Text out = written_as(FINDINGS_TEXT);
    assert_string_equal(
        out.data,
        "my dir/a,b:c.json:12:7: warning: cameras[1]: 100% \"a\"\\n::error::[x](y) [priority-tie]\n"
        "urprender: error: nowhere [usage]\n");
    text_free(&out);
}

static void json_is_one_array_even_when_empty(void **state) {
    (void)state;
    Text out = written_as(FINDINGS_JSON);
    cJSON *root = cJSON_ParseWithOpts(out.data, NULL, true);
    assert_int_equal(cJSON_GetArraySize(root), 2);
    assert_string_equal(at(root, "id")->valuestring, "priority-tie");
    assert_string_equal(at(root, "severity")->valuestring, "warning");
    assert_string_equal(at(root, "file")->valuestring, "my dir/a,b:c.json");
    assert_string_equal(at(root, "path")->valuestring, "cameras[1]");
    assert_string_equal(at(root, "message")->valuestring, HOSTILE);
    assert_int_equal(at(root, "line")->valueint, 12);
    cJSON_Delete(root);
    text_free(&out);

    findings_write(&out, &(Diagnostics){0}, FINDINGS_JSON);
    assert_string_equal(out.data, "[]\n");
    text_free(&out);
}

static void a_name_cannot_start_a_github_command(void **state) {
    (void)state;
    Text out = written_as(FINDINGS_GITHUB);
    assert_string_equal(out.data,
                        "::warning file=my dir/a%2Cb%3Ac.json,line=12,col=7,title=priority-tie::"
                        "cameras[1]: 100%25 \"a\"\\n::error::[x](y)\n"
                        "::error title=usage::nowhere\n");
    text_free(&out);
}

static void sarif_has_rules_uris_and_no_links(void **state) {
    (void)state;
    Text out = written_as(FINDINGS_SARIF);
    cJSON *root = cJSON_ParseWithOpts(out.data, NULL, true);
    assert_string_equal(at(root, "version")->valuestring, "2.1.0");
    assert_int_equal(cJSON_GetArraySize(at(root, "runs.tool.driver.rules")), 2);
    assert_string_equal(at(root, "runs.results.ruleId")->valuestring, "priority-tie");
    assert_string_equal(at(root, "runs.results.message.text")->valuestring,
                        "100% \"a\"\n::error::\\[x\\](y)");
    const cJSON *place = at(root, "runs.results.locations.physicalLocation");
    assert_string_equal(at(place, "artifactLocation.uri")->valuestring, "my%20dir/a%2Cb%3Ac.json");
    assert_int_equal(at(place, "region.startLine")->valueint, 12);
    assert_int_equal(at(place, "region.startColumn")->valueint, 7);
    cJSON_Delete(root);
    text_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_one_line_a_finding),
        cmocka_unit_test(json_is_one_array_even_when_empty),
        cmocka_unit_test(a_name_cannot_start_a_github_command),
        cmocka_unit_test(sarif_has_rules_uris_and_no_links),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
