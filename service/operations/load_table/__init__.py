"""POST /v1/load-table. It is answered in `service.running.load_table`, which may use the importers."""
