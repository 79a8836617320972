"""A link that gives others a copy of a study, until it is withdrawn."""

import secrets
from typing import NamedTuple

from ilpitp.dashboard.state.first_study import is_public
from ilpitp.dashboard.state.store import store
from ilpitp.study.dataset import Dataset
from ilpitp.study.study import Study


def new_token() -> str:
    """128 random bits, fit for an address."""
    return secrets.token_urlsafe(16)


class SharedLink(NamedTuple):
    """A link's token, and the lineage of the dataset that it opens."""

    token: str
    lineage: str = ""

    def study(self) -> Study | None:
        """Return the shared study, or None once the link has been withdrawn or has expired."""
        return store().get(self._key)

    def is_open(self) -> bool:
        """Whether the link still works."""
        return self.study() is not None

    def lends(self, dataset: Dataset) -> bool:
        """Whether this dataset is the link's private network, in any reading or correction."""
        return dataset.lineage == self.lineage and not is_public(dataset)

    def share(self, study: Study) -> None:
        """Give this study to those who come by the link from now on."""
        store().put(self._key, study, [study])

    def withdraw(self) -> None:
        """End the link. Visitors who already came by it lose the network too."""
        store().drop(self._key)

    @property
    def _key(self) -> str:
        return f"room {self.token}"
