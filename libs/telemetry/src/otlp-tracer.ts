import { setTimeout } from "node:timers/promises";
import {
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import { ExportResultCode, W3CTraceContextPropagator } from "@opentelemetry/core";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from "@opentelemetry/resources";
import {
  BasicTracerProvider,
  BatchSpanProcessor,
  type SpanExporter,
} from "@opentelemetry/sdk-trace-base";
import type { Logger, Tracer } from "./telemetry";

/** Ample for a live collector. The exporter would retry a dead one for 10 s. */
const FLUSH_MILLISECONDS = 1000;

/** Exports over OTLP/HTTP, in batches from a bounded queue, as the OTEL_ variables say. */
export function createOtlpTracer(serviceName: string, log: Logger): Tracer {
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ "service.name": serviceName }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(warningOnce(new OTLPTraceExporter(), log))],
  });
  const tracer = provider.getTracer("colgen");
  const propagator = new W3CTraceContextPropagator();

  return {
    startSpan(name, traceparent, attributes, kind) {
      const span = tracer.startSpan(
        name,
        { attributes, kind: kind === "server" ? SpanKind.SERVER : SpanKind.INTERNAL },
        propagator.extract(ROOT_CONTEXT, { traceparent }, defaultTextMapGetter),
      );
      const headers: { traceparent?: string } = {};
      propagator.inject(trace.setSpan(ROOT_CONTEXT, span), headers, defaultTextMapSetter);
      return {
        traceParent: headers.traceparent,
        set: (more) => void span.setAttributes(more),
        end(error) {
          if (error !== undefined) {
            const message = error instanceof Error ? error.message : undefined;
            span.setStatus({ code: SpanStatusCode.ERROR, message });
          }
          span.end();
        },
      };
    },
    async close() {
      // The exporter has told of a failure, and lost spans must not fail the exit.
      const flushed = provider.shutdown().catch(() => {});
      await Promise.race([flushed, setTimeout(FLUSH_MILLISECONDS, null, { ref: false })]);
    },
  };
}

/** One line for each outage of the collector. */
function warningOnce(exporter: SpanExporter, log: Logger): SpanExporter {
  let failing = false;
  return {
    export(spans, done) {
      exporter.export(spans, (result) => {
        const failed = result.code !== ExportResultCode.SUCCESS;
        if (failed && !failing)
          log.warn({ cause: result.error?.message }, "cannot export traces");
        failing = failed;
        done(result);
      });
    },
    shutdown: () => exporter.shutdown(),
  };
}
