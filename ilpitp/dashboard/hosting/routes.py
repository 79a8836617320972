"""The addresses that the dashboard adds to Streamlit's: its scripts, and the offers to each tab."""

import asyncio
import time
from urllib.parse import quote

import streamlit as st
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from ilpitp.dashboard.hosting.frames import PREFETCHER, Series
from ilpitp.dashboard.hosting.offers import find_offer
from ilpitp.dashboard.hosting.scripts import FOLDER, scripts
from ilpitp.support.errors import InputError

WITHDRAWN = "The link to this network has been withdrawn."

_LONGEST_WAIT_SECONDS, _LOOK_EVERY_SECONDS = 2.0, 0.2
_PRIVATE = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
_FOR_EVER = {"Cache-Control": "public, max-age=31536000, immutable"}


def routes() -> list[Route]:
    """Return the routes, under ``server.baseUrlPath``, which Streamlit does not add by itself."""
    base = "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), FOLDER]))
    return [
        Route(f"/{base}/scripts/{{version}}/{{name:path}}", _script),
        Route(f"/{base}/tabs/{{token}}/{{name}}", _offer),
    ]


def _script(request: Request) -> Response:
    """Serve a script. The version is in the address only so that browsers may cache it for ever."""
    if (text := scripts().get(request.path_params["name"])) is None:
        return Response(status_code=404)
    return Response(text, headers=_FOR_EVER, media_type="text/javascript")


async def _offer(request: Request) -> Response:
    """Serve an offer to a tab.

    A missing offer gives 204, not an error: a page often moves on while its browser is asking.
    """
    token = request.path_params["token"]
    offer = find_offer(token, request.path_params["name"])
    if offer is None or not (offer.file_name or offer.is_allowed()):
        return Response(status_code=204, headers=_PRIVATE)
    if isinstance(offer.content, Series):
        return await _frames(offer.content, token, request)
    try:
        content = await run_in_threadpool(offer.content) if offer.is_allowed() else None
    except InputError as error:
        return PlainTextResponse(str(error), 422, _PRIVATE)
    if content is None or not offer.is_allowed():  # Writing a big file takes a while.
        return PlainTextResponse(WITHDRAWN, 403, _PRIVATE)
    saved_as = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(offer.file_name)}"}
    headers = _PRIVATE | (saved_as if offer.file_name else {})
    return Response(content, headers=headers, media_type="application/octet-stream")


async def _frames(series: Series, tab: str, request: Request) -> Response:
    """Wait until any of the wanted frames is ready, and serve the ready ones as JSON by stop.

    The wait is short, since a browser has only a few connections to a server for all of its tabs.
    """
    try:
        near = int(request.query_params["near"])
        wanted = set(map(int, request.query_params["stops"].split(","))) & {*range(series.n_stops)}
    except (KeyError, ValueError):
        return PlainTextResponse("Give the numbers of the stops, as in ?near=1&stops=0,1,2.", 400)
    deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
    frames = _ready(series, wanted)
    if len(frames) < len(wanted):
        PREFETCHER.ask(series, tab, near, 2 * _LONGEST_WAIT_SECONDS)
    while not frames and time.monotonic() < deadline:
        await asyncio.sleep(_LOOK_EVERY_SECONDS)
        frames = _ready(series, wanted)
    return Response(f"{{{','.join(frames)}}}", headers=_PRIVATE, media_type="application/json")


def _ready(series: Series, stops: set[int]) -> list[str]:
    return [f'"{stop}":{frame}' for stop in stops if (frame := series.ready(stop))]
