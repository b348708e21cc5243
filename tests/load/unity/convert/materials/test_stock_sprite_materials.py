"""Unity's own shaders on sprite renderers."""

import pytest

from support.program import to_byte, to_linear
from support.staging import close
from support.unity import QUAD, builtin, primitive, ref, rgba, turn

SQUARE = ref(7482667652216324306, "311925a002f4447b3a28927169b83ea6")
TEXT_SHADER = primitive(10101)
ADDITIVE, SPRITES_DEFAULT, SPRITES_DIFFUSE, UNLIT_COLOR = map(builtin, (200, 10753, 10800, 10755))


def sprite(project, material, picture=SQUARE, **fields):
    node = project.scene.node("Sprite")
    project.scene.component(node, "SpriteRenderer", m_Sprite=picture, m_Materials=[material], **fields)


def center(project):
    project.flat_camera()
    return project.render()[20, 20].tolist()


@pytest.mark.parametrize("alpha, expected", [(1, [0, 255, 0]), (0, [0, 0, 255])])
def test_the_text_shader_draws_a_tinted_silhouette_through_everything(project, alpha, expected):
    red = project.image("Red.png", [[(255, 0, 0)]], 21300000, spriteMode=1, spritePixelsToUnits=1)
    ghost = project.material("Ghost", TEXT_SHADER, colors={"_Color": rgba(1, 1, 0, alpha)})
    sprite(project, ghost, red, m_Color=rgba(0, 1, 1))
    project.scene.mesh("Wall", QUAD, [project.flat("Blue", 0, 0, 1)], position=(0, 0, -1))
    assert center(project) == expected
    project.convert()
    assert project.warnings == ""


def test_a_particle_shader_doubles_its_tint(project):
    sprite(project, project.material("Glow", ADDITIVE, colors={"_TintColor": rgba(0.5, 0.25, 0, 0.5)}))
    assert close(center(project), to_byte([2 * to_linear(0.5), 2 * to_linear(0.25), 0]), 1)


def test_a_materials_queue_orders_sprites_of_one_sorting_order(project):
    for color, queue in ((rgba(0, 1, 0), 3002), (rgba(1, 0, 0), 3001)):
        sprite(project, project.material(f"Q{queue}", SPRITES_DEFAULT, m_CustomRenderQueue=queue), m_Color=color)
    assert center(project) == [0, 255, 0]


def test_sprites_diffuse_takes_the_cosine_of_the_light(project):
    project.scene.add("RenderSettings", m_AmbientMode=3, m_AmbientSkyColor=rgba(0, 0, 0))
    sun = project.scene.node("Sun", rotation=turn(1, 60))
    project.scene.component(sun, "Light", m_Type=1, m_Color=rgba(1, 1, 0), m_Intensity=1)
    sprite(project, project.material("Lit", SPRITES_DIFFUSE), m_Color=rgba(0, 1, 1))
    assert close(center(project), to_byte([0, 0.5, 0]), 1)


def test_an_opaque_material_is_reported(project):
    sprite(project, project.material("Flat", UNLIT_COLOR, colors={"_Color": rgba(0, 1, 0)}))
    assert center(project) == [0, 255, 0]
    project.convert()
    assert "an opaque material on a sprite" in project.warnings


def test_the_sprite_packages_earlier_square_is_one_unit(project):
    sprite(project, builtin(10754), ref(7482667652216324306, "48e93eef0688c4a259cb0eddcd8661f7"))
    project.flat_camera()
    assert (project.render() == 255).all(axis=2).sum() == 10 * 10
