"""Shards of work on a Dask cluster. Only `--cluster` imports this, as Dask is an extra."""
