"""What the writers of plain text have in common."""

from lfgacq.fstructure.analysis import Analysis


def heading(analysis: Analysis) -> list[str]:
    """Name the sentence, and what went wrong with it, in comment lines."""
    lines = [f"# {analysis.id} ({analysis.status})", "# " + " ".join(analysis.tokens)]
    return lines + [f"# {found.code}: {found.message}" for found in analysis.diagnostics]
