"""Unity's own shaders on sprite renderers."""

import pytest

from support.unity import primitive, ref, rgba

SQUARE = ref(7482667652216324306, "311925a002f4447b3a28927169b83ea6")
TEXT_SHADER = primitive(10101)


@pytest.mark.parametrize("alpha, expected", [(1, [0, 255, 0]), (0, [0, 0, 0])])
def test_the_text_shader_is_among_the_default_resources_and_tints(project, alpha, expected):
    project.flat_camera()
    ghost = project.material("Ghost", TEXT_SHADER, colors={"_Color": rgba(1, 1, 0, alpha)})
    node = project.scene.node("Sprite")
    project.scene.component(node, "SpriteRenderer", m_Sprite=SQUARE, m_Color=rgba(0, 1, 1), m_Materials=[ghost])
    assert project.render()[20, 20].tolist() == expected
    project.convert()
    assert "GUI/Text Shader" in project.warnings and "custom shader" not in project.warnings
