#include "load/unity/convert/lighting/light_cookies.h"

#include "load/unity/convert/materials/textures.h"
#include "load/unity/graph/scripts.h"

bool put_cookie(Import *import, Entry entry, const Entity *light, LightType type) {
    const TextureUse cookie = texture_resolve(import, field_get(entry.fields, "m_Cookie"), true);
    if (!texture_found(&cookie)) {
        return false;
    }
    if (cookie.render_texture || cookie.cube != (type == LIGHT_POINT)) {
        project_gap(&import->project, field_get(entry.fields, "m_Cookie"), light->owner->name,
                    "a cookie that is a render texture, or of the wrong shape for its light",
                    "left out");
        return false;
    }
    put_texture(entry, "cookie", &cookie, WINDOW_WHOLE);
    // URP takes a cookie's colours, unless it was imported with one channel.
    enum { TEXTURE_COOKIE = 4, TEXTURE_SINGLE_CHANNEL = 10 };
    const int64_t kind = field_int(cookie.importer, "textureType", 0);
    const bool urp = import->settings.kind == KIND_URP;
    if (urp && kind == TEXTURE_SINGLE_CHANNEL &&
        field_flag(cookie.importer, "singleChannelComponent", false)) {
        put_text(entry, "cookie_channel", "m_Cookie", "red");
    } else if (!urp || kind == TEXTURE_COOKIE || kind == TEXTURE_SINGLE_CHANNEL) {
        put_text(entry, "cookie_channel", "m_Cookie", "alpha");
    }
    if (type != LIGHT_DIRECTIONAL) {
        return true;
    }
    if (urp) {
        const Field *data = object_script(light->owner, SCRIPT_LIGHT_DATA);
        const vec2s size = glms_vec2_clamp(field_vec2(data, "m_LightCookieSize", VEC2(1, 1)),
                                           INTERVAL_POSITIVE.low, INTERVAL_POSITIVE.high);
        put_floats(entry, "cookie_size", "m_Cookie", size.raw, NULL, 2);
        copy_vec2(entry_from(entry, data), "cookie_offset", "m_LightCookieOffset", VEC2(0, 0),
                  INTERVAL_ANY);
    } else {
        const float side =
            interval_clamp(INTERVAL_POSITIVE, field_float(entry.fields, "m_CookieSize", 10));
        put_floats(entry, "cookie_size", "m_CookieSize", VEC2(side, side).raw, NULL, 2);
    }
    return true;
}
