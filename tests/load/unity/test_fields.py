"""Every field of the outside projects is in some table: read, of no effect, or unsupported."""

import re

from support.program import DATA

FOLDERS = ("unity", "unity-games", "unity-pictures")


def test_the_tables_classify_every_field_of_the_outside_projects(urp, data):
    scenes = [scene for folder in FOLDERS for scene in sorted((DATA / folder).rglob("*.unity"))]
    assert scenes
    unknown = set()
    for scene in scenes:
        printed = urp.run("convert", scene, "-o", "converted.json").stderr
        unknown.update(re.findall(r"not reproduced: (.+?) \(.*an unknown (?:field|component)", printed))
    assert not unknown, "\n".join(sorted(unknown))
