ARG BASE=python:3.11-slim-bookworm

FROM ${BASE} AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /source
COPY requirements/runtime.txt requirements/build.txt requirements/
RUN python3 -m venv /opt/rc-sections \
 && /opt/rc-sections/bin/pip install --require-hashes --only-binary :all: -r requirements/runtime.txt \
 && python3 -m venv /opt/build \
 && /opt/build/bin/pip install --require-hashes --only-binary :all: -r requirements/build.txt
COPY pyproject.toml README.md ./
COPY domain domain
COPY service service
# The kernel is compiled for the architecture's baseline, so its cache holds on any processor of that architecture.
RUN /opt/build/bin/pip wheel --no-deps --no-build-isolation --wheel-dir dist . \
 && /opt/rc-sections/bin/pip install --no-deps dist/*.whl \
 && NUMBA_CPU_NAME=generic /opt/rc-sections/bin/rc-sections compile \
 && chmod -R a+rX /opt/rc-sections

FROM ${BASE}
COPY --from=build /opt/rc-sections /opt/rc-sections
# /dev/shm can be written even on a read-only root. It takes the font list of the plots, and the workers' metrics.
ENV PATH=/opt/rc-sections/bin:$PATH \
    PYTHONDONTWRITEBYTECODE=1 \
    NUMBA_CPU_NAME=generic \
    NUMBA_CACHE_LOCATOR_CLASSES=service.prebuilt_cache.ReadOnlyLocator \
    TMPDIR=/dev/shm \
    MPLCONFIGDIR=/dev/shm/matplotlib
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --start-period=30s CMD ["python3", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/readyz', timeout=5)"]
ENTRYPOINT ["rc-sections"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
