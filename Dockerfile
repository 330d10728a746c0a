FROM --platform=$BUILDPLATFORM node:22-alpine AS playground
WORKDIR /src
COPY tools/fetch-playground.sh tools/
COPY internal/api/playground/bundles/manifest.txt internal/api/playground/bundles/
RUN tools/fetch-playground.sh

FROM --platform=$BUILDPLATFORM golang:1.26-alpine AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
COPY --from=playground /src/internal/api/playground/bundles internal/api/playground/bundles
ARG TARGETOS TARGETARCH
ARG VERSION=dev
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /roster .

FROM alpine:3.22
# A new volume takes its owner from the folder that it covers.
RUN addgroup -S -g 10001 roster \
    && adduser -S -H -u 10001 -G roster roster \
    && mkdir -m 700 /data \
    && chown roster:roster /data
COPY --from=build /roster /usr/local/bin/roster
USER 10001:10001
ENV ROSTER_LISTEN=0.0.0.0:8080 ROSTER_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["roster"]
CMD ["serve"]
