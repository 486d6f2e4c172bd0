# From the repository's root: docker build --file deploy/Dockerfile --tag colgen:0.1.0 .

# Not Alpine: ONNX Runtime needs glibc.
ARG BASE=node:22-bookworm-slim

FROM ${BASE} AS build
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts --no-audit --no-fund
COPY tsconfig.base.json ./
COPY scripts scripts
COPY libs libs
COPY services services
COPY tools/cli tools/cli
RUN node scripts/build.mjs kernel threads cli

FROM ${BASE} AS packages
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund

FROM ${BASE}
ENV NODE_ENV=production
# A new volume at /data takes this owner. The code stays root's, so colgen cannot change it.
RUN install --directory --owner=1000 --group=1000 /data
WORKDIR /app
COPY --from=packages /src/node_modules node_modules
COPY package.json LICENSE deploy/probe.mjs ./
COPY models models
COPY --from=build /src/dist dist
# A number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 50051
# With no shell and no npm in between, SIGTERM reaches node.
ENTRYPOINT ["node", "/app/dist/cli.js"]
# This asks for credentials, or for --insecure.
CMD ["serve", "--listen=0.0.0.0:50051", "--data-dir=/data/jobs"]
