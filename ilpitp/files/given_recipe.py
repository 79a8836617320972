"""Load a recipe from any form in which a user may give it: JSON, a dict, a file, or a project."""

import json
import os
from collections.abc import Mapping
from typing import Any

from ilpitp.choices.reading_options import OPTIONS
from ilpitp.files.project import Upload, is_project, read_project
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.support.errors import InputError


def with_recipe_loaded(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return reading options with their recipe loaded and turned into JSON text.

    The options stored in the recipe are moved out of it, and apply wherever the caller set none.
    Only front ends call this: a recipe inside a project is always text, and never names a file.
    """
    given = options.get("recipe")
    if given is None or given == "":
        return dict(options)
    recipe = load_recipe(given)
    chosen = {
        name: value
        for name, value in options.items()
        if value is not None and value is not OPTIONS[name].default
    }
    return {**options, **recipe.options, **chosen, "recipe": recipe.changed(options={}).to_text()}


def load_recipe(given: object) -> Recipe:
    """Return the recipe in a dict, JSON text, a JSON file or a project.

    The output of ``info --json`` is accepted too, since it has the recipe among its fields.
    """
    if isinstance(given, Mapping):
        text = _dumped(given)
    elif isinstance(given, str) and given.lstrip().startswith("{"):
        text = given
    elif isinstance(given, str | os.PathLike | Upload):
        file = given if isinstance(given, Upload) else Upload.of(given)
        if is_project(file):
            return _of_project(file)
        text = file.content.decode("utf-8-sig", errors="replace")
    else:
        raise InputError(f"A recipe is a dict, JSON or a file, not a {type(given).__name__}.")
    try:
        plain = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"The recipe is not valid JSON: {error}.") from None
    is_wrapped = isinstance(plain, dict) and "recipe" in plain
    return Recipe.from_text(_dumped(plain["recipe"]) if is_wrapped else text)


def _dumped(plain: object) -> str:
    try:
        return json.dumps(plain)
    except (TypeError, ValueError) as error:
        raise InputError(f"The recipe cannot be read: {error}.") from None


def _of_project(file: Upload) -> Recipe:
    """Return the recipe stored in a project file, or raise an `InputError` if it has none."""
    project = read_project(file.content)
    if project.recipe is None:
        raise InputError(
            f"{file.name} has no recipe: its links are not a table, or an earlier ilpitp saved it.",
            remedy="If they are a table, open the project and save it again.",
        )
    return project.recipe
