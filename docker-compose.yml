# One node on SQLite, at http://127.0.0.1:8080:
#   docker compose up
# PostgreSQL, an API node at http://127.0.0.1:8081, and three workers:
#   docker compose --profile postgres up --scale worker=3 api worker
#
# The ports are published to this machine only. Set SORTIE_API_KEYS before you change that.

x-node: &node
  build: .
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-access: &access
  SORTIE_API_KEYS: ${SORTIE_API_KEYS:-}
  SORTIE_ALLOW_UNAUTHENTICATED: "true"

x-cluster-database: &cluster-database
  SORTIE_DATABASE: postgres://sortie@postgres/sortie
  PGPASSWORD: ${POSTGRES_PASSWORD:-sortie}

x-cluster-node: &cluster-node
  <<: *node
  profiles: [postgres]
  depends_on:
    postgres:
      condition: service_healthy

services:
  sortie:
    <<: *node
    environment: *access
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["sortie-data:/data"]

  api:
    <<: *cluster-node
    environment:
      <<: [*access, *cluster-database]
      SORTIE_ROLE: api
    ports: ["127.0.0.1:8081:8080"]

  worker:
    <<: *cluster-node
    environment:
      <<: *cluster-database
      SORTIE_ROLE: worker
      SORTIE_WORKERS: ${SORTIE_WORKERS:-1}

  postgres:
    image: docker.io/library/postgres:17
    profiles: [postgres]
    restart: unless-stopped
    environment:
      POSTGRES_USER: sortie
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-sortie}
    volumes: ["postgres-data:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=sortie]
      interval: 2s
      retries: 30

volumes:
  sortie-data:
  postgres-data:
