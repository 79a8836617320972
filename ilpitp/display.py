"""How a result asks to be shown in a notebook."""


class Displayed:
    """Shows as the dashboard's figures wherever IPython's rich display is understood."""

    def _repr_html_(self) -> str | None:
        # The one import that points up the layers. Only a notebook ever runs it.
        from ilpitp.figures.notebook import notebook_html

        return notebook_html(self)
