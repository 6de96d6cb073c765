"""Settings, from environment variables that begin RC_SECTIONS_."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field, NonNegativeInt, PositiveFloat, PositiveInt, SecretStr, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


class Limits(BaseModel):
    max_body_bytes: PositiveInt = 32 * 2**20
    max_depth: PositiveInt = 16
    max_values: PositiveInt = 3_000_000
    max_loads: PositiveInt = 100_000
    max_vertices: PositiveInt = 2000
    max_bars: PositiveInt = 2000
    max_points: PositiveInt = 1000
    max_jobs: PositiveInt = 10_000
    max_table_rows: PositiveInt = 200_000
    max_table_columns: PositiveInt = 200
    max_unpacked_bytes: PositiveInt = 256 * 2**20
    max_work: PositiveInt = 60_000_000


NO_LIMITS = Limits(**dict.fromkeys(Limits.model_fields, 2**62) | {"max_depth": 64})


class Settings(BaseSettings, Limits):
    model_config = SettingsConfigDict(env_prefix="RC_SECTIONS_", hide_input_in_errors=True)

    api_keys: Annotated[list[SecretStr], NoDecode] = []
    cors_origins: Annotated[list[str], NoDecode] = []
    time_limit_s: Annotated[PositiveFloat, Field(allow_inf_nan=False)] = 60.0
    max_memory_mb: PositiveInt = 1800
    queue_size: NonNegativeInt = 4
    front_page: bool = True
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @field_validator("api_keys", "cors_origins", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        parts = [part.strip() for part in value.split(",") if part.strip()]
        if value and not parts:
            raise ValueError("it is set but holds nothing; give values, or leave it empty")
        return parts
