# Two launchers on one database. See docs/guide/shared-store.md.
x-launcher: &launcher
  build: .
  restart: unless-stopped
  environment:
    SAFE_LAUNCHER_DATABASE_URL: postgres://launcher@database/launcher
    PGPASSWORD: ${DATABASE_PASSWORD:?Set DATABASE_PASSWORD}
    SAFE_LAUNCHER_ADMIN_TOKEN: ${ADMIN_TOKEN:?Set ADMIN_TOKEN}
    # Safe only because the ports below are published on loopback alone.
    SAFE_LAUNCHER_APPROVE: auto
  depends_on:
    database:
      condition: service_healthy

services:
  launcher-1:
    <<: *launcher
    ports: ['127.0.0.1:8100:8100']

  launcher-2:
    <<: *launcher
    ports: ['127.0.0.1:8101:8100']

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: launcher
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?Set DATABASE_PASSWORD}
    volumes: ['database:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, because the server that first sets up the volume listens on its socket alone.
      test: ['CMD', 'pg_isready', '--host=127.0.0.1', '--username=launcher']
      interval: 2s
      retries: 30

volumes:
  database:
