"""check on real Unity projects: it finds what is wrong there, and nothing else."""

import json

# One leaves an overlay to be stacked by a script. The other relies on a compositing script to
# keep three cameras that each clear the screen.
EXPECTED = {"Sample.unity": {"overlay-not-stacked"}, "Custom Compositing.unity": {"camera-overwritten", "priority-tie"}}


def test_real_projects_raise_no_noise(urp, data):
    scenes = sorted((data / "unity").rglob("*.unity"))
    assert scenes
    for scene in scenes:
        result = urp.run("check", scene, "--format", "json", "--disable", "not-reproduced,missing-asset")
        findings = json.loads(result.stdout)
        assert {finding["id"] for finding in findings} == EXPECTED.get(scene.name, set()), scene
        assert all(f["file"].endswith(scene.name) and f["line"] > 0 for f in findings)
