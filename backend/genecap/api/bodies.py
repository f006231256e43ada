"""Read JSON bodies strictly, and write JSON that is already text without parsing it again."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute
from pydantic import BaseModel
from pydantic_core import from_json


class _StrictRequest(Request):
    async def json(self) -> Any:
        # Unlike the standard parser, this one refuses lone surrogates and deep nesting.
        try:
            return from_json(await self.body())
        except ValueError as error:
            raise HTTPException(422, f"body: not valid JSON: {error}") from None


class StrictRoute(APIRoute):
    """A route whose body can hold nothing that would fail to be stored or sent back."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_strictly(request: Request) -> Response:
            return await handle(_StrictRequest(request.scope, request.receive))

        return handle_strictly


def spliced(head: BaseModel, **texts: str | None) -> str:
    """The JSON of `head`, with more fields whose values are JSON texts."""
    fields = "".join(f',"{name}":{text or "null"}' for name, text in texts.items())
    return f"{head.model_dump_json()[:-1]}{fields}}}"


def json_response(text: str, status: int = 200) -> Response:
    """Send JSON text as it is."""
    return Response(text, status, media_type="application/json")
