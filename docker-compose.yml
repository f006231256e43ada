# `docker compose up -d` needs no editing first. Settings go in .env; see docs/hosting.md.
name: genecap

x-genecap: &genecap
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file:
    - path: .env
      required: false
  environment:
    GENECAP_DATABASE_URL: postgresql://genecap@postgres:5432/genecap
    GENECAP_DATABASE_PASSWORD_FILE: /secrets/postgres
    GENECAP_REDIS_URL: redis://redis:6379/0
    GENECAP_REDIS_PASSWORD_FILE: /secrets/redis
    GENECAP_REQUIRE_TOKEN: "true"
  volumes:
    - secrets:/secrets:ro
    - kernels:/var/lib/genecap

x-after-secrets: &after-secrets
  secrets:
    condition: service_completed_successfully

x-after-migrations: &after-migrations
  migrate:
    condition: service_completed_successfully
  redis:
    condition: service_healthy

services:
  # Makes each password at the first start, and keeps it from then on.
  secrets:
    build: .
    command:
      - sh
      - -ec
      - |
        for file in /secrets/postgres /secrets/redis; do
          test -s "$$file" || python -c 'import secrets; print(secrets.token_hex(32))' > "$$file"
        done
    volumes:
      - secrets:/secrets
    network_mode: none
    restart: "no"

  postgres:
    image: postgres:16
    environment:
      POSTGRES_USER: genecap
      POSTGRES_DB: genecap
      POSTGRES_PASSWORD_FILE: /secrets/postgres
    command: [postgres, -c, max_connections=300]
    volumes:
      - secrets:/secrets:ro
      - database:/var/lib/postgresql/data
    depends_on: *after-secrets
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=genecap]
      interval: 5s
      retries: 12
    restart: unless-stopped

  redis:
    image: redis:7
    user: redis
    command:
      - sh
      - -ec
      - exec redis-server --appendonly yes --requirepass "$$(cat /secrets/redis)"
    volumes:
      - secrets:/secrets:ro
      - queue:/data
    depends_on: *after-secrets
    healthcheck:
      test: [CMD-SHELL, 'REDISCLI_AUTH="$$(cat /secrets/redis)" redis-cli ping | grep -q PONG']
      interval: 5s
      retries: 12
    restart: unless-stopped

  migrate:
    <<: *genecap
    command: [genecap, migrate]
    depends_on:
      postgres:
        condition: service_healthy
    restart: "no"

  api:
    <<: *genecap
    command: [genecap, serve]
    ports:
      - "${GENECAP_PUBLISH:-8000}:8000"
    depends_on: *after-migrations
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request; urllib.request.urlopen("http://127.0.0.1:8000/health")
      interval: 15s
      timeout: 10s
      start_period: 60s
    restart: unless-stopped

  worker:
    <<: *genecap
    command: [genecap, worker]
    depends_on: *after-migrations
    healthcheck:
      test: [CMD, genecap, worker, --check]
      interval: 30s
      timeout: 20s
      start_period: 60s
    restart: unless-stopped

volumes:
  secrets:
  database:
  queue:
  kernels:
