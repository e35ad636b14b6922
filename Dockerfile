FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
# This Node has SQLite of its own, so nothing is compiled.
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts && rm -rf node_modules/better-sqlite3

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/openapi.yaml ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist

# Unless another store is named, SQLite keeps its folder in the working directory.
RUN install -d -o node -g node /data
WORKDIR /data
USER node
ENV NODE_ENV=production SAFE_LAUNCHER_HOST=0.0.0.0
EXPOSE 8100
# The port is the one that the launcher took: from --port, or else from the environment.
HEALTHCHECK --interval=10s \
  CMD ["node", "-e", "const flag = /cli.js.*--port.(\\d+)/s.exec(fs.readFileSync('/proc/1/cmdline', 'utf8')); fetch(`http://127.0.0.1:${flag?.[1] || process.env.SAFE_LAUNCHER_PORT || 8100}/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/dist/cli.js"]
