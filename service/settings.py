"""The settings that bound the size of a request. Those of a server alone are in `service.http.settings`."""

from pydantic import BaseModel, PositiveInt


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
