"""Download a SNAP network on request, and keep it in the user's cache folder."""

import os
import ssl
import time
from dataclasses import replace
from http.client import HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import HTTPError
from urllib.request import urlopen

from platformdirs import user_cache_path

from ilpitp.files import write_whole
from ilpitp.networks.network import Network
from ilpitp.paper.datasets import PublishedNetwork
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent, stage

_MOST_BYTES = 2_000_000  # Each of the files is under half a megabyte.
_MOST_SILENCE = 15  # The seconds to wait for the server to send anything.
_MOST_SECONDS = 120


def cache_folder() -> Path:
    """Where downloads are kept: ILPITP_CACHE, or ``ilpitp`` in the user's cache folder."""
    if chosen := os.environ.get("ILPITP_CACHE"):
        return Path(chosen).expanduser()
    return user_cache_path("ilpitp", appauthor=False, opinion=False)


def is_cached(dataset: PublishedNetwork) -> bool:
    """Whether `load_snap` has a copy to read, with no need of the internet."""
    return (cache_folder() / dataset.file_name).is_file()


def load_snap(dataset: PublishedNetwork, *, progress: Progress = silent) -> Network:
    """Load one of `SNAP_NETWORKS` as the paper read it, from a good cached copy or a download."""
    if is_cached(dataset):
        try:
            return dataset.read(cache_folder() / dataset.file_name)
        except InputError:
            pass  # The copy is damaged, and a new one will replace it.
    content = _download(dataset, stage(progress, 0, 0.9))
    network = _read_download(dataset, content)
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        write_whole(cache_folder() / dataset.file_name, content)
    except (OSError, InputError):
        unsaved = (
            f"The download could not be kept in {cache_folder()}. "
            "Set ILPITP_CACHE to a folder that can be written."
        )
        network = replace(network, notes=(*network.notes, unsaved))
    progress(1)
    return network


def _download(dataset: PublishedNetwork, progress: Progress) -> bytes:
    """Fetch a dataset's file from its URL, and return the bytes.

    Raise an `InputError` if the request fails, breaks off, takes too long or brings too many bytes.
    """
    content = b""
    deadline = time.monotonic() + _MOST_SECONDS
    progress(0)
    try:
        with urlopen(dataset.url, timeout=_MOST_SILENCE) as response:
            size = response.length or _MOST_BYTES
            while chunk := response.read1(1 << 16):
                content += chunk
                if len(content) > _MOST_BYTES:
                    raise _failure(dataset, "the server sent far more than the file's size.")
                if time.monotonic() > deadline:
                    raise _failure(dataset, "the connection is too slow.")
                progress(len(content) / size)
            if response.length:  # Bytes that were promised, and never came.
                raise _failure(dataset, "the connection broke off.")
    except HTTPError as error:
        error.close()
        raise _failure(dataset, f"the server answered with error {error.code}.") from error
    except (OSError, HTTPException) as error:
        raise _failure(dataset, _cause(getattr(error, "reason", None), error)) from error
    return content


def _cause(*errors: object) -> str:
    """Say why a connection failed, given an error's reason and the error itself.

    Both are looked at, because urllib wraps some errors in its own and lets others through.
    """
    if any(isinstance(error, ssl.SSLCertVerificationError) for error in errors):
        return (
            "the server's certificate could not be verified. A proxy may be in the way, or this "
            "Python may lack root certificates (on macOS, run its Install Certificates.command)."
        )
    if any(isinstance(error, ssl.SSLError) for error in errors):
        return f"no secure connection could be made ({errors[-1]})."
    return f"there is no internet connection, or the server does not answer ({errors[-1]})."


def _read_download(dataset: PublishedNetwork, content: bytes) -> Network:
    """Return the network in downloaded bytes. Raise an `InputError` if they are the wrong file."""
    with TemporaryDirectory() as folder:
        path = Path(folder, dataset.file_name)
        path.write_bytes(content)
        try:
            return dataset.read(path)
        except InputError as error:
            raise _failure(
                dataset, f"what the server sent is not the right file. {error}"
            ) from error


def _failure(dataset: PublishedNetwork, cause: str) -> InputError:
    loops = " and loops kept" if dataset.keep_loops else ""
    return InputError(
        f"{dataset.name} could not be downloaded: {cause} Get {dataset.file_name} from "
        f"{dataset.url} by other means, and upload it with direction {dataset.direction}{loops}."
    )
