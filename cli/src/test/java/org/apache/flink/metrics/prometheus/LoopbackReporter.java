package org.apache.flink.metrics.prometheus;

import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Properties;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/**
 * Flink's Prometheus reporter, with its own naming, on loopback. The stock one listens on every
 * interface. This lives in Flink's package to reach the registry.
 */
public final class LoopbackReporter extends AbstractPrometheusReporter
    implements MetricReporterFactory {
  private HTTPServer server;

  @Override
  public MetricReporter createMetricReporter(Properties unused) {
    return new LoopbackReporter();
  }

  @Override
  public void open(MetricConfig config) {
    super.open(config);
    int port = config.getInteger("port", 0);
    try {
      server =
          new HTTPServer(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), port), registry, true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.stop();
    super.close();
  }
}
