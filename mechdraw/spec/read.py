"""From a file or a text to a validated spec, reporting all of its faults at once."""

from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from mechdraw import files, limits
from mechdraw.errors import Fault, KeyPath, SpecError, nearest, suggest
from mechdraw.notation import clean
from mechdraw.spec import syntax, units
from mechdraw.spec.base import LENGTH_UNITS, Spec
from mechdraw.spec.fields import Reading, choose
from mechdraw.spec.model import UnknownKey
from mechdraw.spec.source import Source, fold_key
from mechdraw.spec.units import Invalid, shown

KINDS = {
    "linkage": ("linkage", "LinkageSpec"),
    "cam": ("cam", "CamSpec"),
    "gear-train": ("gear_train", "GearTrainSpec"),
    "gear-pair": ("gear_pair", "GearPairSpec"),
}
SUFFIXES = (".toml", ".json")
_SHAPES = {"dict_type": "a table", "model_type": "a table", "tuple_type": "a list"}


def model_of(kind: str) -> type[Spec]:
    module, name = KINDS[kind]
    return getattr(import_module(f"mechdraw.spec.{module}"), name)


def read_source(path: Path) -> Source:
    decoded = files.decode(files.read_bytes(path, limits.SPEC_BYTES), str(path))
    source = Source(str(path), decoded.text, path.parent)
    if decoded.guessed and any(c.isalpha() and not c.isascii() for c in decoded.text):
        warning = (
            f"{path.name} is not UTF-8 and was read as Windows-1252. "
            "If its accented letters come out wrong, save it as UTF-8."
        )
        return replace(source, warnings=(warning,))
    return source


def read_file(path: Path) -> Spec:
    return read_text(read_source(path))


def read_text(source: Source) -> Spec:
    if len(source.text) > limits.SPEC_BYTES:
        raise SpecError(source.name, [files.too_large(limits.SPEC_BYTES)])
    text = source.text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    data, source, faults = syntax.parse(replace(source, text=text))
    try:
        spec = validate(data, source)
    except SpecError as error:
        raise SpecError(source.name, [*faults, *error.faults]) from None
    if faults:
        raise SpecError(source.name, faults)
    return spec


def validate(data: dict[str, Any], source: Source) -> Spec:
    """The spec that `data` describes. Faults are placed by the keys' lines in `source`."""
    data = {key: value for key, value in data.items() if key != "$schema"}
    folded = {fold_key(key): value for key, value in data.items()}
    kind = _kind(folded, source)
    data = {key: kind if fold_key(key) == "kind" else value for key, value in data.items()}
    model = model_of(kind)
    for key in [key for key in folded if key not in model.model_fields][:50]:
        folded.setdefault(nearest(key, model.model_fields) or key, folded[key])
    context = Reading(folded, _length_unit(folded), source.folder)
    try:
        spec = model.model_validate(data, context=context)
    except ValidationError as error:
        details = error.errors(include_url=False)
        raise SpecError(source.name, [_fault(detail, source) for detail in details]) from None
    spec._source = replace(source, files=tuple(context.files))
    return spec


def _kind(data: dict[str, Any], source: Source) -> str:
    if "kind" in data:
        try:
            return choose(data["kind"], "a kind of spec", dict.fromkeys(KINDS, ""))
        except Invalid as error:
            fault = source.fault(("kind",), error.cause, error.remedy)
    else:
        fault = source.fault(
            (next((key for key in data if nearest(key, ["kind"])), "kind"),),
            "The spec does not say what kind it is.",
            'Begin it with kind = "linkage", "cam", "gear-train" or "gear-pair".',
        )
    raise SpecError(source.name, [fault])


def _length_unit(data: dict[str, Any]) -> float:
    try:
        unit = choose(data.get("units", "mm"), "a unit", LENGTH_UNITS)
    except Invalid:  # Reported with the other faults.
        unit = "mm"
    return units.LENGTH.size_of(unit) or 1.0


def _fault(detail: ErrorDetails, source: Source) -> Fault:
    path: KeyPath = tuple(step for step in detail["loc"] if step != "[key]")
    key = clean(next((step for step in reversed(path) if isinstance(step, str)), ""))[:60]
    value = detail["input"]
    error = detail.get("ctx", {}).get("error")
    if isinstance(error, Invalid):
        return source.fault((*path, *error.path), error.cause, error.remedy)
    if isinstance(value, UnknownKey):
        return source.fault(path, f'"{key}" is not a key here.', _key_remedy(key, value, path))
    if detail["type"] == "missing":
        table = ".".join(step for step in path[:-1] if isinstance(step, str))
        where = f" to {table}" if table else ""
        return source.fault(path, f'"{key}" is missing.', f"Add {key}{where}.")
    if shape := _SHAPES.get(detail["type"]):
        example = "[…, …]" if shape == "a list" else f"{{ key = value }}, or lines under [{key}]"
        return source.fault(path, f"{shown(value)} is not {shape}.", f"Write {example}.")
    return source.fault(path, f"{shown(value)} does not suit {key}.", f"{detail['msg']}.")


def _key_remedy(key: str, unknown: UnknownKey, path: KeyPath) -> str:
    remedy = suggest(key, unknown.known)
    if len(path) > 1 and not nearest(key, unknown.known):
        remedy += " A key of the whole spec must stand above the first [table]."
    return remedy
