"""The adapters round the domain: schemas, operations, rendering, HTTP and the command line."""

from importlib.metadata import version

VERSION = version("rc-sections")
