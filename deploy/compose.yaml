# Two servers, on the ports that docs/nginx.conf sends to. docs/deploy.md says what goes in `.env`.
name: sobesobe

x-server: &server
  build: ..
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  stop_grace_period: 30s
  ulimits:
    nofile: 65536
  volumes: ["data:/data"]
  env_file: .env
  environment:
    DATABASE_URL: postgres://sobesobe:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres/sobesobe
    REDIS_URL: redis://redis:6379/0
    SOBESOBE_URL: ${SOBESOBE_URL:?set it in deploy/.env}
    # A proxy on the host reaches a container from the network's gateway.
    SOBESOBE_TRUSTED_PROXIES: 172.29.80.1
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  first:
    <<: *server
    ports: ["127.0.0.1:8001:8000", "127.0.0.1:50051:50051"]
  second:
    <<: *server
    ports: ["127.0.0.1:8002:8000", "127.0.0.1:50052:50051"]
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: sobesobe
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, sobesobe]
      interval: 5s
      start_period: 30s
  redis:
    image: redis:7
    restart: unless-stopped
    # It holds nothing that must last.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.80.0/24
          gateway: 172.29.80.1

volumes:
  # The servers share it, and so the secret key that the first of them makes.
  data:
  postgres:
