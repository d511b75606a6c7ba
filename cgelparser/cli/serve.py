"""Serve the REST API and the page. If CGEL_API_KEY is set, the API needs that key."""

import argparse
import os
import sys

from cgelparser.serving.settings import Settings
from cgelparser.treebank.errors import UsageError, needs_extra

_LIMITS = {
    "max_body": "bytes in a request's body",
    "max_sentences": "sentences or trees in a request",
    "max_queue": "sentences that may wait for the parser",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument(
        "--port", type=int, default=8000, help="0 takes a free one (default: %(default)s)"
    )
    parser.add_argument(
        "--model", default="small", metavar="NAME|FOLDER", help="default: %(default)s"
    )
    parser.add_argument("--threads", type=int, metavar="N", help="for the model's network")
    parser.add_argument(
        "--cors",
        action="append",
        default=[],
        metavar="ORIGIN",
        help="let pages of this origin, or of any for *, call the API; may be repeated",
    )
    for name, meaning in _LIMITS.items():
        parser.add_argument(
            _flag(name),
            type=int,
            default=getattr(Settings, name),
            metavar="N",
            help=f"{meaning} (default: %(default)s)",
        )


def run(args: argparse.Namespace) -> int:
    if not 0 <= args.port <= 65535:
        raise UsageError("--port must be from 0 to 65535")
    for name in (*_LIMITS, "threads"):
        if getattr(args, name) is not None and getattr(args, name) < 1:
            raise UsageError(f"{_flag(name)} must be at least 1")
    with needs_extra("serve"):
        from cgelparser.serving.app import create_app
        from cgelparser.serving.server import bind, serve, url_of
    from cgelparser.models.parser import Parser

    settings = Settings(
        **{name: getattr(args, name) for name in _LIMITS},
        cors_origins=tuple(origin.rstrip("/") for origin in args.cors),
        api_key=os.environ.get("CGEL_API_KEY", "").strip() or None,
    )
    with bind(args.host, args.port) as listener:
        app = create_app(Parser.load(args.model, threads=args.threads), settings)
        ready = f"Serving on {url_of(listener)} (Ctrl-C stops)"
        serve(app, listener, lambda: print(ready, file=sys.stderr, flush=True))
    return 0


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
