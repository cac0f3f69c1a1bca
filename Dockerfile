FROM python:3.12-slim AS build
WORKDIR /source
COPY requirements/run.txt requirements/run.txt
RUN python -m venv /opt/sobesobe \
    && /opt/sobesobe/bin/pip install --no-cache-dir --no-deps --requirement requirements/run.txt
COPY . .
RUN /opt/sobesobe/bin/pip install --no-cache-dir --no-deps .

FROM python:3.12-slim
RUN useradd --uid 10001 --no-create-home --home-dir /nonexistent --shell /usr/sbin/nologin sobesobe \
    && install --directory --owner sobesobe --group sobesobe --mode 0700 /data
COPY --from=build /opt/sobesobe /opt/sobesobe
ENV PATH=/opt/sobesobe/bin:$PATH \
    SOBESOBE_DATA_DIR=/data \
    SOBESOBE_SERVER=uvicorn
USER 10001
VOLUME /data
EXPOSE 8000 50051
HEALTHCHECK --interval=15s --timeout=12s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["sobesobe"]
CMD ["serve", "--host", "0.0.0.0"]
