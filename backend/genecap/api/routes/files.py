"""Read, write and cut networks. None of these routes saves anything."""

from typing import Annotated, Self

from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import Field, model_validator

from genecap import formats
from genecap.api.bodies import StrictRoute
from genecap.api.schemas import Incoming, Outgoing
from genecap.model import subnetwork
from genecap.model.network import MAX_GENES, Name, Network

router = APIRouter(prefix="/networks", tags=["files"], route_class=StrictRoute)

_FILE = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}


class ImportQuery(formats.ImportOptions):
    """How to read the file."""

    filename: str = Field(default="", max_length=500, description="A hint at the format.")


class ImportedNetwork(Outgoing):
    """A network, and the account of how it was read."""

    network: Network
    report: formats.ImportReport


class ExportRequest(Incoming):
    """A network to write."""

    network: Network
    format: formats.WriteFormat = Field(description="Also the file's extension.")


class ExportedNetwork(Outgoing):
    """A file's text."""

    text: str
    notes: list[str] = Field(description="What the format cannot hold.")


class SubnetworkRequest(Incoming):
    """A network and the part to keep. With both, the feedback core of the chosen genes."""

    network: Network
    genes: Annotated[list[Name], Field(max_length=MAX_GENES)] | None = None
    feedback_core: bool = False

    @model_validator(mode="after")
    def _check_choice(self) -> Self:
        if self.genes is None and not self.feedback_core:
            raise ValueError("give genes, or set feedback_core")
        return self


@router.post(
    "/import",
    response_model_exclude_none=True,
    openapi_extra={"requestBody": {"required": True, "content": _FILE}},
)
async def import_network(
    request: Request, query: Annotated[ImportQuery, Query()]
) -> ImportedNetwork:
    """Read a file's bytes. An ambiguous file gets a 422 with the `option` that settles it."""
    data = await request.body()
    network, report = await run_in_threadpool(formats.import_bytes, data, query.filename, query)
    return ImportedNetwork(network=network, report=report)


@router.post("/export")
def export_network(body: ExportRequest) -> ExportedNetwork:
    """Write a network in a file format."""
    text, notes = formats.export_text(body.network, body.format)
    return ExportedNetwork(text=text, notes=list(notes))


@router.post("/subnetwork", response_model_exclude_none=True)
def cut_subnetwork(body: SubnetworkRequest) -> Network:
    """Cut out some genes with the edges among them, or the feedback core."""
    network = body.network
    if body.genes is not None:
        network = subnetwork.subnetwork(network, body.genes)
    return subnetwork.feedback_core(network) if body.feedback_core else network
