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
    """Return the key that nodes are sized by: the user's choice, or else their followers."""
    chosen = study.display.look.size
    return chosen if chosen and measures.is_known(study, chosen) else measures.FOLLOWERS


def page_look(
    study: Study, scene: Scene, sizes: dict[str, str], colours: dict[str | None, str]
) -> LookData:
    """Return the look for the dashboard, whose menus offer ``sizes`` and ``colours``.

    Both map keys to titles. Only the chosen size comes with its values, since the server supplies
    any other choice when it is made.
    """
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
    """Return the look for a page with no server, with the values for everything in its menus.

    The menus offer followers, these keys, and the user's chosen size and colour. No other
    attribute is written into the page.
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
    """Return the x and y of each node that the user has moved, by its index in the scene."""
    moved = study.display.look.moved
    ids = study.dataset.ids[scene.nodes] if moved else ()
    return {index: moved[text] for index, text in enumerate(map(str, ids)) if text in moved}


def _look(study: Study, scene: Scene, *, has_alpha: bool = True) -> LookData:
    """Return the fields that `page_look` and `offline_look` share."""
    look = study.display.look
    return {
        "colour": 0,
        "hasWidths": look.has_widths,
        "hidesCrumbs": look.hides_crumbs,
        "hidesNames": look.hides_names,
        "isFull": False,
        "moved": [(index, *at) for index, at in moved_places(study, scene).items()],
        "selected": [],
        "nSelected": 0,
        "caption": conditions_of(study, has_alpha=has_alpha),
    }


def _size(study: Study, scene: Scene, key: str) -> dict[str, Any]:
    """Return one choice of size: its title, and the drawn nodes' values.

    Followers need no values, since the scene's radii already show them. Unless all the values are
    whole numbers, they are rounded to five significant digits.
    """
    title = {"title": measures.title_of(key)}
    if key == measures.FOLLOWERS:
        return title
    values = measures.values_of(study, key)[scene.nodes]
    is_whole = (np.nan_to_num(values) % 1 == 0).all()
    listed = values.tolist() if is_whole else [float(f"{value:.5g}") for value in values.tolist()]
    return title | {"values": listed}
