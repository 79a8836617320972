"""What a result was worked out from, for a figure's caption or an exported file's description."""

from ilpitp.study.study import Study
from ilpitp.support.wording import percent, spell_alpha

_RULES = {"paper": "the paper’s rule", "share": "the share rule"}


def conditions_of(study: Study, *, has_alpha: bool = True) -> str:
    """Describe the file, alpha, the model and any filters on links, in plain sentences.

    Without ``has_alpha``, only the file and the filters are described.
    """
    dataset, model, least = study.dataset, study.network.model, study.settings.min_ilp
    parts = [f"{dataset.title}."]
    if has_alpha:
        alpha = spell_alpha(study.settings.alpha)
        parts = [f"{dataset.title}, at α = {alpha}, under {_RULES[model.rule]}."]
        parts += [f"Follower counts from “{model.column}”."] * (model.column is not None)
        parts += [f"People blocked: {len(model.blocked):,}."] * (len(model.blocked) > 0)
        parts += [f"A launcher reaches at least {percent(float(least))}."] if least else []
    provenance = dataset.reading or dataset.network.provenance
    return " ".join([*parts, *filter(None, [provenance and provenance.filters])])
