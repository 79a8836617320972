"""The study that a new tab begins with."""

import json
import os
import threading
from pathlib import Path

from cachetools import cached

from ilpitp.dashboard.state.server import RUNNER, is_sample, sample_dataset
from ilpitp.files.project import Project, Upload, find_project
from ilpitp.study.carrying import Checked
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.opening import as_first_opened
from ilpitp.study.saving import open_project
from ilpitp.study.study import Study
from ilpitp.support.samples import OPEN_VARIABLE

FIRST_SAMPLE = "followers"


@cached({}, condition=threading.Condition())
def first_study() -> Checked:
    """What `ilpitp app FILE` was started with, or else the first sample. All tabs share it."""
    if OPEN_VARIABLE not in os.environ:
        return fresh_study(sample_dataset(FIRST_SAMPLE))
    options = json.loads(os.environ[OPEN_VARIABLE])
    path, people = Path(options.pop("file")), options.pop("nodes", None)
    if isinstance(project := find_project(path), Project):
        return open_project(project, RUNNER, revised=project.revised(options, people))
    # Held in memory, so that a saved project has what was read, whatever becomes of the files.
    source = Source(path.name, Upload.of(path), people and Upload.of(people), options)
    return fresh_study(source.open())


def fresh_study(dataset: Dataset) -> Checked:
    """Return a study of the dataset with the pages' opening settings, and no user's choices."""
    return Checked(as_first_opened(Study(dataset, runner=RUNNER, is_alpha_chosen=False)), [])


def is_public(dataset: Dataset) -> bool:
    """Whether any visitor can open this dataset without a shared link."""
    return is_sample(dataset) or dataset is first_study().study.dataset
