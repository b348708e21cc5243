"""Colour grading against Unity's formulas, at the nodes of its table, with every step at work."""

import colorsys

import numpy as np
from numpy.testing import assert_allclose

from support.effects import (
    AP0_TO_AP1,
    AP1_LUMINANCE,
    LUMINANCE,
    SRGB_TO_AP0,
    aces,
    neutral,
    process,
    saturate,
    smoothstep,
)
from support.program import to_byte, to_linear
from support.textures import save

SIZE = 9
NODES = np.random.default_rng(5).integers(1, SIZE - 1, (8, 16, 3)) / (SIZE - 1)
COMMON = {
    "lut_size": SIZE,
    "temperature": 25,
    "tint": -14,
    "contrast": 18,
    "color_filter": [1.1, 0.9, 0.8],
    "mixer_red": [85, 20, -5],
    "mixer_green": [4, 90, 12],
    "mixer_blue": [10, -6, 105],
    "lift": [1, 0.9, 0.8, 0.02],
    "gamma": [0.9, 1, 0.85, -0.1],
    "gain": [0.95, 0.8, 1, 0.15],
    "hue_shift": 20,
    "saturation": -22,
    "hue_vs_hue": [[0.2, 0.45], [0.7, 0.58]],
    "hue_vs_sat": [[0.1, 0.6], [0.5, 0.35, 0.4, -0.3]],
    "sat_vs_sat": [[0.2, 0.55], [0.9, 0.4]],
    "lum_vs_sat": [[0.1, 0.4], [0.8, 0.6]],
}
TONE_CURVES = {
    "master_curve": [[0, 0.02, 0, 0.7], [0.5, 0.48, 1.2, 1.1], [1, 0.97, 0.8, 0]],
    "red_curve": [[0, 0, 1, 1], [1, 0.9, 0.7, 0.7]],
    "green_curve": [[0, 0.03, 1, 1], [1, 0.95, 1, 1]],
    "blue_curve": [[0.05, 0, 1, 1.3], [1, 0.93, 1, 1]],
}
URP = {
    **COMMON,
    **TONE_CURVES,
    "split_shadows": [0.4, 0.5, 0.7],
    "split_highlights": [0.65, 0.55, 0.35],
    "split_balance": -20,
    "shadows": [0.9, 1, 0.8, -0.1],
    "midtones": [1, 0.9, 0.95, 0.03],
    "highlights": [0.85, 0.9, 1, -0.05],
    "shadows_range": [0.05, 0.35],
    "highlights_range": [0.4, 0.9],
}


def curve(keys, x, loops=False):
    keys = [key + [0, 0][: 4 - len(key)] for key in keys]
    if loops:
        keys = [[keys[-1][0] - 1, *keys[-1][1:]], *keys, [keys[0][0] + 1, *keys[0][1:]]]
    x = np.clip(np.clip(x, 0, 127 / 128), keys[0][0], keys[-1][0])
    y = np.zeros_like(x)
    for (t0, v0, _, s0), (t1, v1, s1, _) in zip(keys, keys[1:]):
        t, span = (x - t0) / (t1 - t0), t1 - t0
        cubic = (2 * t**3 - 3 * t**2 + 1) * v0 + (t**3 - 2 * t**2 + t) * span * s0
        y = np.where(x >= t0, cubic + (3 * t**2 - 2 * t**3) * v1 + (t**3 - t**2) * span * s1, y)
    return y.clip(0, 1)


def tone_curves(color):
    color = curve(TONE_CURVES["master_curve"], color)
    return np.dstack(
        [curve(TONE_CURVES[f"{name}_curve"], color[..., i]) for i, name in enumerate(["red", "green", "blue"])]
    )


def from_logc(x):
    return (10 ** ((x - 0.386036) / 0.244161) - 0.047996) / 5.555556


def contrast(color, in_aces):
    if in_aces:
        log = (np.log2(color @ SRGB_TO_AP0.T) + 9.72) / 17.52
        return 2 ** (((log - 0.4135884) * 1.18 + 0.4135884) * 17.52 - 9.72) @ AP0_TO_AP1.T
    log = 0.244161 * np.log10(np.maximum(5.555556 * color + 0.047996, 1e-20)) + 0.386036
    return from_logc((log - 0.4135884) * 1.18 + 0.4135884)


def white_balance(color, unit):
    x = 0.31271 - 0.05 * 25 / unit
    y = 2.87 * x - 3 * x * x - 0.27509507 + 0.05 * -14 / unit
    cat02 = np.array([[0.7328, 0.4296, -0.1624], [-0.7036, 1.6975, 0.0061], [0.0030, 0.0136, 0.9834]])
    to_lms = np.array([[0.390405, 0.549941, 0.008926], [0.070842, 0.963172, 0.001358], [0.023108, 0.128021, 0.936245]])
    factors = [0.949237, 1.03542, 1.08728] / (cat02 @ [x / y, 1, (1 - x - y) / y])
    return (color @ to_lms.T * factors) @ np.linalg.inv(to_lms).T


def mix(color):
    return color @ np.array([COMMON[f"mixer_{name}"] for name in ("red", "green", "blue")]).T / 100


def lift_gamma_gain(color, prepare):
    lift, gamma, gain = (
        (lambda rgb, offset: rgb - rgb @ LUMINANCE + offset)(*prepare(np.array(COMMON[name]), name == "lift"))
        for name in ("lift", "gamma", "gain")
    )
    color = color * (1 + gain) + lift
    return np.sign(color) * abs(color) ** (1 / (1 + gamma))


def hue_and_saturation(color, weights):
    hue, saturation, value = np.moveaxis(np.apply_along_axis(lambda c: colorsys.rgb_to_hsv(*c), 2, color), 2, 0)
    early = 1 / 256
    amount = 0.78 * 8 * curve(COMMON["hue_vs_sat"], hue - early, True) * curve(COMMON["sat_vs_sat"], saturation - early)
    amount *= curve(COMMON["lum_vs_sat"], color @ LUMINANCE - early)
    hue = hue + 20 / 360
    hue = (hue + curve(COMMON["hue_vs_hue"], hue - early, True) - 0.5) % 1
    color = np.apply_along_axis(lambda c: colorsys.hsv_to_rgb(*c), 2, np.dstack([hue, saturation, value]))
    return saturate(color, amount[..., None], weights)


def soft_light(a, b):
    return np.where(b < 0.5, 2 * a * b + a * a * (1 - 2 * b), np.sqrt(a) * (2 * b - 1) + 2 * a * (1 - b))


def urp_steps(color, in_aces=False):
    weights = AP1_LUMINANCE if in_aces else LUMINANCE
    gamma = np.maximum(contrast(white_balance(color, 65), in_aces) * COMMON["color_filter"], 0) ** (1 / 2.2)
    luma = (gamma.clip(0, 1) @ weights - 0.2).clip(0, 1)[..., None]
    gamma = soft_light(gamma, 0.5 + (np.array(URP["split_shadows"]) - 0.5) * (1 - luma))
    color = mix(abs(soft_light(gamma, 0.5 + (np.array(URP["split_highlights"]) - 0.5) * luma)) ** 2.2)
    luma = (color @ weights)[..., None]
    dark, light = 1 - smoothstep(0.05, 0.35, luma), smoothstep(0.4, 0.9, luma)
    shares = {"shadows": dark, "midtones": 1 - dark - light, "highlights": light}
    color = color * sum(s * (to_linear(URP[n][:3]) + max(URP[n][3], 4 * URP[n][3])) for n, s in shares.items())
    color = lift_gamma_gain(color, lambda ball, lift: (to_linear(ball[:3]) * (0.15 if lift else 0.8), ball[3]))
    return hue_and_saturation(color, weights)


def urp_hdr(color, in_aces):
    color = urp_steps(color, in_aces)
    color = tone_curves(color / (1 + color.max(axis=2, keepdims=True)))
    return color / (1 - color.max(axis=2, keepdims=True))


def post_processing_steps(color, hdr):
    def prepare(ball, lift):
        ball = ball * ((0.2 if lift else 0.8) if hdr else 1)
        return ball[:3], ball[3]

    color = lift_gamma_gain(mix(white_balance(color, 60) * COMMON["color_filter"]), prepare)
    return hue_and_saturation(np.maximum(color, 1e-9), LUMINANCE)


def check(urp, picture, cases, tolerance=0.004):
    for (keys, expected), actual in zip(cases, process(urp, picture, [{"color_grading": keys} for keys, _ in cases])):
        assert_allclose(actual, np.maximum(expected, 0), rtol=tolerance, atol=tolerance, err_msg=str(keys))


def test_urp_ldr(urp):
    check(urp, NODES, [(URP, tone_curves(urp_steps(NODES)))])


def test_post_processing_ldr_grades_srgb_values(urp):
    graded = post_processing_steps((NODES * 0.9 - 0.5**2.2) * 1.18 + 0.5**2.2, False)
    keys = {**COMMON, **TONE_CURVES, "mode": "post_processing_ldr", "brightness": -10}
    check(urp, to_linear(NODES), [(keys, to_linear(tone_curves(graded)))])


def test_the_hdr_modes_grade_before_tone_mapping(urp):
    light = from_logc(np.random.default_rng(6).integers(3, 6, (8, 16, 3)) / (SIZE - 1))
    to_ap0 = np.linalg.inv(AP0_TO_AP1).T
    v2 = {**COMMON, "mode": "post_processing_hdr"}
    cases = [
        ({**URP, "mode": "hdr", "tonemapping": "neutral"}, neutral(urp_hdr(light, False))),
        ({**URP, "mode": "hdr", "tonemapping": "aces"}, aces(urp_hdr(light, True) @ to_ap0)),
        (v2, post_processing_steps(contrast(light, False), True)),
        (
            {**v2, "tonemapping": "aces"},
            aces(post_processing_steps(contrast(light, True), True).clip(0) @ to_ap0, True),
        ),
    ]
    check(urp, light, cases)


def test_the_custom_curve_is_a_line_between_a_toe_and_a_shoulder(urp):
    light = np.tile(from_logc(np.arange(6, 45) / 64)[None, :, None], (1, 1, 3))
    shape = {
        "toe_strength": 0.4,
        "toe_length": 0.6,
        "shoulder_strength": 0.5,
        "shoulder_length": 1.5,
        "shoulder_angle": 0.3,
        "gamma": 1.2,
    }
    x0 = 0.6**2.2 / 2
    y0 = 0.6 * x0
    x1, y1, white = x0 + (1 - y0) / 2, y0 + (1 - y0) / 2, x0 - y0 + 2**1.5
    end, top = white * (1 + 2 * 0.45), (1 + 0.45 / 2) ** 1.2

    def hable(x):
        toe = y0**1.2 * (x / x0) ** (1.2 * x0 / y0)
        power = 1.2 * y1**0.2 * (end - x1) / (top - y1**1.2)
        shoulder = top - (top - y1**1.2) * (np.maximum(end - x, 0) / (end - x1)) ** power
        return np.select([x < x0, x < x1], [toe, abs(x - x0 + y0) ** 1.2], shoulder)

    keys = {"mode": "post_processing_hdr", "lut_size": 65, "tonemapping": "custom", "tone_curve": shape}
    check(urp, light, [(keys, hable(light) / hable(np.float64(white)))])


def test_a_lookup_strip_maps_srgb_before_ldr_grading_and_after_hdr(urp):
    green, blue, red = np.mgrid[:4, :4, :4] * 85
    strip = np.stack([blue, 255 - red, green // 5], axis=-1).reshape(4, 16, 3)[::-1]
    keys = {
        "lookup": save(urp.folder / "strip.png", strip),
        "lookup_contribution": 0.7,
        "color_filter": [0.5, 0.8, 0.9],
    }

    def look_up(light):
        srgb = to_byte(light) / 255
        return to_linear(0.3 * srgb + 0.7 * np.dstack([srgb[..., 2], 1 - srgb[..., 0], srgb[..., 1] / 5]))

    cases = [
        (keys, look_up(NODES) * keys["color_filter"]),
        ({**keys, "mode": "hdr", "lut_size": 65}, look_up(NODES * keys["color_filter"])),
    ]
    check(urp, NODES, cases, 0.006)
