# docker build -t cgelparser .                         the server
# docker build -t cgelparser-train --target train .    training
# tests/test_dockerfile.py runs the commands of the `install` and `serve` stages without Docker.

FROM python:3.11-slim AS install
WORKDIR /src
COPY . .
RUN python -m venv /opt/cgel && /opt/cgel/bin/pip install --no-cache-dir ".[serve]"

FROM install AS install-train
# Pass --build-arg TORCH_INDEX=https://download.pytorch.org/whl/cpu to leave CUDA out.
ARG TORCH_INDEX
RUN /opt/cgel/bin/pip install --no-cache-dir ${TORCH_INDEX:+--index-url $TORCH_INDEX} torch \
    && /opt/cgel/bin/pip install --no-cache-dir ".[train]"

FROM python:3.11-slim AS runtime
RUN useradd --create-home --uid 1000 cgel && install -d -o cgel /home/cgel/.cache /home/cgel/runs
ENV PATH=/opt/cgel/bin:$PATH NUMBA_CACHE_DIR=/home/cgel/.cache/numba PYTHONUNBUFFERED=1
USER 1000
WORKDIR /home/cgel

FROM runtime AS train
COPY --from=install-train /opt/cgel /opt/cgel
WORKDIR /home/cgel/runs
ENTRYPOINT ["train"]
CMD ["+experiment=gold"]

FROM runtime AS serve
COPY --from=install /opt/cgel /opt/cgel
# This compiles the chart into the image, so that a container starts quickly.
RUN cgel parse "What did the image need?"
EXPOSE 8000
HEALTHCHECK --start-period=60s CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1:8000', timeout=5); c.request('GET', '/health'); exit(c.getresponse().status != 200)"]
CMD ["cgel", "serve", "--host", "0.0.0.0", "--port", "8000"]
