# scripts/check-image.js follows this file without Docker, so keep to the instructions that it knows.
FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY tsconfig.json tsconfig.build.json prisma.config.ts ./
COPY scripts scripts
COPY prisma prisma
COPY src src
RUN npm run prepare
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund
RUN node scripts/trim-modules.js

FROM node:24-slim
WORKDIR /app
ENV NODE_ENV=production
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json LICENSE ./
COPY bin bin
COPY locales locales
COPY schema schema
COPY prisma/boundary.json prisma/boundary.json
COPY prisma/migrations prisma/migrations
USER 1000:1000
EXPOSE 4000
ENTRYPOINT ["node", "/app/bin/iam.js"]
CMD ["serve"]
