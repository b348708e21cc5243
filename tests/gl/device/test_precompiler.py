"""Compiling on other threads, and the cache that it goes through, must not show in a frame."""

import pytest

from support.program import ROOT
from support.staging import quad, stage

SCENES = {name: ROOT / "scenes" / f"{name}.json" for name in ["first_person", "decals", "reflection_probe"]}
SCENES["one pipeline"] = stage([quad({"shader": "unlit", "texture": {"builtin": "checker"}}, 2)])


@pytest.mark.parametrize("example", SCENES)
def test_bytes_do_not_depend_on_the_cache_or_the_threads(urp, example):
    cache = {"MESA_SHADER_CACHE_DIR": str(urp.folder / "cache"), "LP_NUM_THREADS": "2"}
    runs = {"cold": cache, "warm": cache, "alone": {"LP_NUM_THREADS": "0"}}
    for name, env in runs.items():
        urp.run(urp.write(SCENES[example]), "--size", "96x54", "--frames", 0, "-o", f"{name}.png", env=env)
    assert len({(urp.folder / f"{name}.png").read_bytes() for name in runs}) == 1
