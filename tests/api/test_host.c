// The library inside a program that has a locale, a GL context or children of its own.
#include "support/unit.h"

#include "base/library.h"
#include "support/workbench.h"
#include "urprender/urprender.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

static const char unity_scene[] = "%YAML 1.1\n"
                                  "--- !u!1 &10\n"
                                  "GameObject:\n"
                                  "  m_Name: Main\n"
                                  "--- !u!4 &11\n"
                                  "Transform:\n"
                                  "  m_GameObject: {fileID: 10}\n"
                                  "--- !u!20 &12\n"
                                  "Camera:\n"
                                  "  m_GameObject: {fileID: 10}\n"
                                  "  m_ClearFlags: 2\n"
                                  "  m_BackGroundColor: {r: 0.8, g: 0.4, b: 0.2, a: 1}\n"
                                  "  near clip plane: 0.25\n";

typedef struct Host {
    UrpContext *context;
    UrpScene *scene;
    UrpFrame *frame;
} Host;

static const char *write_scene(void **state) {
    return workbench_write_text(*state, "S.unity", unity_scene);
}

static Host open_host(UrpBackend backend, const char *path) {
    Host host = {.context = urp_context_create(backend, 1)};
    host.frame = urp_frame_create(host.context, URP_FRAME_MEASURE_OVERDRAW);
    urp_scene_load(host.context, path, (const char *[]){"width=4", "height=4", NULL}, &host.scene);
    return host;
}

static bool draws_the_background(const Host *host) {
    return host->scene && urp_frame_plan(host->frame, host->scene, 0) == URP_OK &&
           urp_frame_render(host->frame) == URP_OK &&
           memcmp(urp_frame_color(host->frame)->data, (uint8_t[]){204, 102, 51}, 3) == 0;
}

static void close_host(const Host *host) {
    urp_frame_destroy(host->frame);
    urp_scene_destroy(host->scene);
    urp_context_destroy(host->context);
}

static bool use_decimal_comma(Workbench *bench) {
    const char *source = workbench_write_text(
        bench, "comma.txt",
        "LC_NUMERIC\ndecimal_point ','\nthousands_sep ''\ngrouping -1\nEND LC_NUMERIC\n");
    // Its status only counts the categories that the source lacks.
    const int status = system(arena_printf(&bench->arena, "localedef -c -i %s %s/comma 2>/dev/null",
                                           source, bench->folder));
    setenv("LOCPATH", bench->folder, true);
    return status != -1 && setlocale(LC_NUMERIC, "comma");
}

static void a_decimal_comma_changes_nothing_and_stays_set(void **state) {
    if (!use_decimal_comma(*state)) {
        skip();
    }
    const Host host = open_host(URP_BACKEND_AUTO, write_scene(state));
    assert_true(draws_the_background(&host));
    UrpBytes bytes;
    assert_int_equal(urp_scene_convert(host.scene, "-", &bytes), URP_OK);
    assert_non_null(strstr(bytes.data, "\"near\": 0.25"));
    const UrpRecordOptions table = {.size = sizeof table, .kind = URP_RECORD_OVERDRAW_TEXT};
    assert_int_equal(urp_frame_record(host.frame, &table, &bytes), URP_OK);
    assert_non_null(strstr(bytes.data, "mean overdraw 0.000"));
    close_host(&host);

    char printed[8];
    snprintf(printed, sizeof printed, "%.1f", 0.5);
    setlocale(LC_NUMERIC, "C");
    assert_string_equal(printed, "0,5");
}

#define EGL(name, Type) ((Type)find(name))

static void the_hosts_gl_context_stays_current(void **state) {
    const PFNEGLGETPROCADDRESSPROC find = (PFNEGLGETPROCADDRESSPROC)library_function(
        library_open("libEGL.so.1", false), "eglGetProcAddress");
    if (!find) {
        skip();
        return;
    }
    EGLDisplay display = EGL("eglGetPlatformDisplayEXT", PFNEGLGETPLATFORMDISPLAYEXTPROC)(
        EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    assert_true(EGL("eglInitialize", PFNEGLINITIALIZEPROC)(display, NULL, NULL));
    EGLContext own = EGL("eglCreateContext", PFNEGLCREATECONTEXTPROC)(
        display, EGL_NO_CONFIG_KHR, NULL, (EGLint[]){EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE});
    assert_true(EGL("eglMakeCurrent", PFNEGLMAKECURRENTPROC)(display, NULL, NULL, own));

    enum { GL_VERSION_NAME = 0x1F02 };
    typedef const char *GetString(unsigned name);
    const UrpBackend backends[] = {URP_BACKEND_AUTO, URP_BACKEND_EGL};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        const Host host = open_host(backends[i], write_scene(state));
        assert_true(draws_the_background(&host));
        close_host(&host);
        assert_int_equal(EGL("eglQueryAPI", PFNEGLQUERYAPIPROC)(), EGL_OPENGL_ES_API);
        const char *version = EGL("glGetString", GetString *)(GL_VERSION_NAME);
        assert_true(version && strstr(version, "OpenGL ES"));
    }
    EGL("eglMakeCurrent", PFNEGLMAKECURRENTPROC)(display, NULL, NULL, NULL);
    EGL("eglDestroyContext", PFNEGLDESTROYCONTEXTPROC)(display, own);
}

static bool draws_or_blames_the_fork(const Host *host) {
    const bool behaved =
        draws_the_background(host) || strstr(urp_context_message(host->context, 0)->text, "fork");
    close_host(host);
    return behaved;
}

static void a_forked_child_draws_or_is_told_why_not(void **state) {
    const char *path = write_scene(state);
    const Host parent = open_host(URP_BACKEND_AUTO, path);
    assert_true(draws_the_background(&parent));
    const pid_t pid = fork();
    if (pid == 0) {
        alarm(60);
        const Host child = open_host(URP_BACKEND_AUTO, path);
        _exit(draws_or_blames_the_fork(&parent) && draws_or_blames_the_fork(&child) ? 0 : 1);
    }
    int status = -1;
    waitpid(pid, &status, 0);
    assert_int_equal(status, 0);
    assert_true(draws_the_background(&parent));
    close_host(&parent);
}

int main(void) {
    setenv("LP_NUM_THREADS", "2", true); // the driver's threads are what a fork loses
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(a_decimal_comma_changes_nothing_and_stays_set),
        WORKBENCH_TEST(the_hosts_gl_context_stays_current),
        WORKBENCH_TEST(a_forked_child_draws_or_is_told_why_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
