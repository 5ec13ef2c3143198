"""`mechdraw new`."""

from pathlib import Path

import click

from mechdraw import examples, files
from mechdraw.commands.common import say
from mechdraw.errors import MechdrawError, nearest

SCHEMA = Path(__file__).parent.parent / "mechdraw.schema.json"


@click.command("new", short_help="List the examples, or copy one here.")
@click.argument("example", required=False)
@click.option("--schema", is_flag=True, help="Copy the JSON Schema of specs here, for an editor.")
def command(example: str | None, schema: bool) -> None:
    """List the examples, or copy EXAMPLE here to edit."""
    known = examples.paths()
    if schema:
        _copy(SCHEMA)
    if example:
        name = example.lower().removesuffix(".toml")
        if name not in known:
            hint = f'Did you mean "{close}"? ' if (close := nearest(name, known)) else ""
            raise MechdrawError(
                f'There is no example "{example}". {hint}`mechdraw new` lists them.'
            )
        _copy(known[name])
    elif not schema:
        headings = {name: examples.heading(path) for name, path in known.items()}
        for kind in ("linkage", "cam", "gear-train", "gear-pair"):
            say(f"{kind}:")
            for name in (name for name in known if headings[name][0] == kind):
                say(f"  {name:24} {headings[name][1]}")


def _copy(source: Path) -> None:
    target = Path(source.name)
    if target.exists():
        raise MechdrawError(
            f"{target} is here already, and is left as it is. Rename or remove it first."
        )
    files.write_files({target: source.read_bytes()})
    say(str(target))
