"""Which surfaces the ids count."""

from support.staging import RED, at, quad, stage


def test_a_transparent_surface_counts_where_it_covers_half(urp):
    def glass(x, alpha, **keys):
        return quad({"color": [0, 0, 1, alpha], "surface": "transparent", **keys}, 3, x=x)

    objects = [quad(RED, 5, size=9), glass(-1, 0.45), glass(0, 0.55), glass(1, 1, color_mask="")]
    ids = urp.buffer(stage(objects), "object_ids")
    assert [at(ids, u, 0.5) for u in (0.2, 0.5, 0.8)] == [1, 3, 1]
    assert round(float(at(urp.buffer(stage(objects), "eye_depth"), 0.5, 0.5)), 3) == 5
