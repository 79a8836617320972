"""List every node's ILP and ITP, and mark the launchers and targets."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.flags import add_alpha_option, add_min_ilp_option, add_model_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal, has_table_format
from ilpitp.cli.terminal import note
from ilpitp.support.wording import spell_alpha

if TYPE_CHECKING:
    from ilpitp.analysis.indices import Indices


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A node's ILP is the share of the other nodes that it activates as the only seed. Its ITP "
        "is the share of the other nodes that activate it, each as the only seed."
    )
    add_alpha_option(parser)
    add_min_ilp_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write every node's indices, with a summary of the launchers and targets."""
    from ilpitp.cli.request import Request

    study = Request(args).open()
    result, exported = study.indices, None if has_table_format(args) else study
    del study  # A big file's links would otherwise stay in memory while the table is written.
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_indices(result), result.to_frame())
    else:
        note(f"At alpha {spell_alpha(result.alpha)}: {_summary(result)}")
        emit(result.to_frame(), args, exported)


def _summary(result: Indices) -> str:
    """Return a line that counts the launchers and targets, or says why there are none."""
    n_nodes = result.network.n_nodes
    if result.n_launchers:
        return (
            f"launchers {result.n_launchers:,} of {n_nodes:,} (mibp {result.mibp:.4f}), "
            f"targets {result.n_targets:,}"
            + ("." if result.mtbp is None else f" (mtbp {result.mtbp:.4f}).")
        )
    best = f"The best seed reaches {result.best_reach:,} of the {n_nodes - 1:,} others."
    if result.min_ilp is not None:
        return f"no launchers, as no node has an ILP of {float(result.min_ilp):g} or more. {best}"
    remedy = "Try a lower alpha, or set your own threshold with --min-ilp."
    cause = "no nodes stand clearly above the rest: reach has no natural break"
    return f"no launchers, as {cause}. {best} {remedy}"
