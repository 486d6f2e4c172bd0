# colgen on one machine, with its API on 127.0.0.1:50051:
#
#   export COLGEN_TOKEN=$(openssl rand -hex 32) POSTGRES_PASSWORD=$(openssl rand -hex 32)
#   docker compose --file deploy/compose.yaml up --build --wait
#
# Keep the password: the database takes it at its first start only. There is no TLS here, so
# the API is published on loopback alone, and the other services are on a closed network.
name: colgen

x-colgen: &colgen
  build: { context: .., dockerfile: deploy/Dockerfile }
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  networks: [backend]
  # The drain, and 10 s to hand jobs back and exit.
  stop_grace_period: 40s
  healthcheck:
    test: [CMD, node, /app/probe.mjs, "localhost:50052"]
    interval: 10s
    timeout: 5s
    start_period: 60s

x-environment: &environment
  COLGEN_LISTEN: 0.0.0.0:50051
  COLGEN_PROBE_LISTEN: 0.0.0.0:50052
  COLGEN_METRICS_LISTEN: 0.0.0.0:9464
  COLGEN_LOG_FORMAT: json
  COLGEN_DRAIN: ${COLGEN_DRAIN:-30}

services:
  master:
    <<: *colgen
    command:
      - serve
      - master
      - --insecure
      - --pricing=pricing:50051
      - --inference=inference:50051
      - --threads=2
      - --memory=1024
      - --max-jobs=2
      - --max-solves=2
      - --max-message=64
    environment:
      <<: *environment
      COLGEN_TOKEN: ${COLGEN_TOKEN:?set it to the token that callers must show}
      DATABASE_URL: postgres://colgen:${POSTGRES_PASSWORD:?set it to letters and digits}@postgres:5432/colgen
    mem_limit: 4608m
    ports: ["127.0.0.1:${COLGEN_PORT:-50051}:50051"]
    networks: [backend, default]
    depends_on:
      postgres: { condition: service_healthy }
      pricing: { condition: service_healthy }
      inference: { condition: service_healthy }

  # The name gives every replica's address. `up --scale pricing=4` adds workers to running solves.
  pricing:
    <<: *colgen
    command: [serve, pricing, --insecure, --threads=1, --memory=1024, --cache=256]
    environment: *environment
    mem_limit: 1536m
    deploy: { replicas: 2 }

  inference:
    <<: *colgen
    command: [serve, inference, --insecure, --models=/models]
    environment: *environment
    mem_limit: 1g
    volumes: ["${COLGEN_MODELS_FOLDER:-../models}:/models:ro"]

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    networks: [backend]
    environment:
      POSTGRES_USER: colgen
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to letters and digits}
    volumes: ["jobs:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, as the server that sets the database up answers only on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=colgen]
      interval: 2s
      start_period: 60s

networks:
  backend: { internal: true }

volumes:
  jobs: {}
