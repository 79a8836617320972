"""Small synthetic studies, and a way to edit a saved one as a user might."""

import io
import json
import zipfile

from ilpitp.files.project import Upload, project_bytes, read_project
from ilpitp.study.dataset import Source
from ilpitp.study.runner import Runner
from ilpitp.study.saving import open_project, project_of
from ilpitp.study.study import Study
from ilpitp.support.samples import sample_files

KARATE = Upload.of(sample_files("karate")[0])


def file(text, name="file.csv"):
    return Upload(name, text.encode())


def study_of(links, people=None, **options):
    return Study(Source(links.name, links, people, options).open())


def saved(study):
    return project_bytes(project_of(study))


def opened(content):
    return open_project(read_project(content), Runner())


def edited(content, **settings):
    """A project with some of its stored settings replaced."""
    archive, written = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    manifest = json.loads(archive.read("ilpitp.json"))
    manifest["settings"] |= settings
    with zipfile.ZipFile(written, "w") as copy:
        for name in archive.namelist():
            copy.writestr(
                name, json.dumps(manifest) if name == "ilpitp.json" else archive.read(name)
            )
    return written.getvalue()
