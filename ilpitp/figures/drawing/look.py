"""What the user has chosen for the drawing, as plain data: `Look` in ``web/types.d.ts``."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ilpitp.figures import measures
from ilpitp.figures.drawing.paint import colouring
from ilpitp.figures.drawing.scene import Scene
from ilpitp.study.study import Study
from ilpitp.text.conditions import conditions_of

LookData = dict[str, Any]


def size_key(study: Study) -> str:
    """What people are sized by: the chosen measure or attribute, or else their followers."""
    chosen = study.display.look.size
    return chosen if chosen and measures.is_known(study, chosen) else measures.FOLLOWERS


def page_look(
    study: Study, scene: Scene, sizes: dict[str, str], colours: dict[str | None, str]
) -> LookData:
    """With the titles of these choices, by key. The server supplies the one that is chosen."""
    size, colour = size_key(study), study.display.colour
    selected = study.dataset.positions(study.display.selected)
    return _look(study, scene) | {
        "sizes": [
            _size(study, scene, key) if key == size else {"title": sizes[key]} for key in sizes
        ],
        "size": list(sizes).index(size),
        "colours": [{"title": title} for title in colours.values()],
        "colour": list(colours).index(colour) if colour in colours else 0,
        "isFull": study.display.look.is_full,
        "selected": scene.among_drawn(selected).tolist(),
        "nSelected": len(selected),
    }


def offline_look(
    study: Study, scene: Scene, keys: Sequence[str], *, has_alpha: bool = True
) -> LookData:
    """For a page with no server, which carries the values of all that it offers.

    It offers these keys, and those that the user has chosen. No other attribute leaves with it.
    """
    size, amounts = size_key(study), measures.amount_titles(study)
    chosen = filter(None, [size, study.display.colour])
    offered = list(dict.fromkeys([measures.FOLLOWERS, *keys, *chosen]))
    sizes = [key for key in offered if key in amounts]
    colours = [
        {"title": measures.title_of(key)}
        | colouring(measures.categories_by(study, key), scene.nodes)
        for key in offered
    ]
    return _look(study, scene, has_alpha=has_alpha) | {
        "sizes": [_size(study, scene, key) for key in sizes],
        "size": sizes.index(size),
        "colours": [{"title": "The finding" if has_alpha else "Community"}, *colours],
    }


def moved_places(study: Study, scene: Scene) -> dict[int, tuple[float, float]]:
    """Where the user has put people, by their places in the scene."""
    moved = study.display.look.moved
    ids = study.dataset.ids[scene.nodes] if moved else ()
    return {place: moved[text] for place, text in enumerate(map(str, ids)) if text in moved}


def _look(study: Study, scene: Scene, *, has_alpha: bool = True) -> LookData:
    look = study.display.look
    return {
        "colour": 0,
        "hasWidths": look.has_widths,
        "hidesCrumbs": look.hides_crumbs,
        "hidesNames": look.hides_names,
        "isFull": False,
        "moved": [(place, *at) for place, at in moved_places(study, scene).items()],
        "selected": [],
        "nSelected": 0,
        "caption": conditions_of(study, has_alpha=has_alpha),
    }


def _size(study: Study, scene: Scene, key: str) -> dict[str, Any]:
    """The scene's own radii stand for followers. Other values are cut to five digits."""
    title = {"title": measures.title_of(key)}
    if key == measures.FOLLOWERS:
        return title
    values = measures.values_of(study, key)[scene.nodes]
    is_whole = (np.nan_to_num(values) % 1 == 0).all()
    listed = values.tolist() if is_whole else [float(f"{value:.5g}") for value in values.tolist()]
    return title | {"values": listed}
