"""The yardstick for small requests: a FastAPI route that does nothing."""

from fastapi import FastAPI

app = FastAPI()


@app.post("/empty")
async def empty() -> dict[str, str]:
    return {}


@app.get("/readyz")
async def ready() -> dict[str, str]:
    return {}
