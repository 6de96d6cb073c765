"""Settings, from environment variables that begin RC_SECTIONS_."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeInt, PositiveFloat, PositiveInt, SecretStr, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from service.settings import Limits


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
