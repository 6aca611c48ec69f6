# The same rules as ../grafana/provisioning/alerting/fadecast.yaml; a test holds the two equal.
groups:
  - name: fadecast
    interval: 10s
    rules:
      - alert: DeepFadePredicted
        expr: '(max by (station, link) (max_over_time(fadecast_bound_db[30s]))) > 10'
        for: 0s
        labels: {severity: critical}
        annotations:
          summary: 'A fade deeper than 10 dB may reach {{ $labels.station }}/{{ $labels.link }} within its horizon.'
      - alert: PowerControlSaturated
        expr: '(max by (station, link) (fadecast_power_saturated)) > 0'
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.station }}/{{ $labels.link }} needs more uplink power than it has.'
      - alert: LinkSilent
        expr: '(max by (station, link) (fadecast_link_silent)) > 0'
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.station }}/{{ $labels.link }} has stopped sending.'
      - alert: BoundMissingAvailability
        expr: '(max by (station, link) ((100 - fadecast_rain_coverage_percent) / (100 - fadecast_availability_percent) * (fadecast_rain_scored >= bool 1000))) > 3'
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: 'In rain, the bound of {{ $labels.station }}/{{ $labels.link }} fails over three times as often as it should.'
      - alert: RejectionsRising
        expr: '(sum by (reason) (rate(fadecast_rejected_total[5m]))) > 0.1'
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: 'Input is being rejected as {{ $labels.reason }}; read the rejected topic.'
      - alert: JobLagging
        expr: '(sum(flink_taskmanager_job_task_operator_pendingRecords{job_name="fadecast"})) > 10000'
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: 'The job is behind its input, so its forecasts are late.'
      - alert: CheckpointsFailing
        expr: '(time() - max(flink_jobmanager_job_lastCheckpointCompletedTimestamp{job_name="fadecast"}) / 1000) > 180'
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: 'No checkpoint has completed for minutes. Output is lost if its Kafka transaction expires.'
      - alert: JobMissing
        expr: '(count(flink_jobmanager_job_numRestarts{job_name="fadecast"}) or vector(0)) < 1'
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: 'Flink reports no Fadecast job.'
      - alert: MonitorMissing
        expr: '(count(fadecast_links) or vector(0)) < 1'
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: 'The monitor cannot be scraped, so no link alert can fire.'
