# The same rules as ../../../prometheus/alerts.yaml; a test holds the two equal.
apiVersion: 1
groups:
  - orgId: 1
    name: fadecast
    folder: Fadecast
    interval: 10s
    rules:
      - uid: fadecast-deep-fade-predicted
        title: DeepFadePredicted
        condition: limit
        for: 0s
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: 'A fade deeper than 10 dB may reach {{ $labels.station }}/{{ $labels.link }} within its horizon.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'max by (station, link) (max_over_time(fadecast_bound_db[30s]))'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [10]}}]
      - uid: fadecast-power-control-saturated
        title: PowerControlSaturated
        condition: limit
        for: 30s
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.station }}/{{ $labels.link }} needs more uplink power than it has.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'max by (station, link) (fadecast_power_saturated)'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [0]}}]
      - uid: fadecast-link-silent
        title: LinkSilent
        condition: limit
        for: 30s
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: '{{ $labels.station }}/{{ $labels.link }} has stopped sending.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'max by (station, link) (fadecast_link_silent)'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [0]}}]
      - uid: fadecast-bound-missing-availability
        title: BoundMissingAvailability
        condition: limit
        for: 15m
        noDataState: OK
        execErrState: Error
        labels: {severity: warning}
        annotations:
          summary: 'In rain, the bound of {{ $labels.station }}/{{ $labels.link }} fails over three times as often as it should.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'max by (station, link) ((100 - fadecast_rain_coverage_percent) / (100 - fadecast_availability_percent) * (fadecast_rain_scored >= bool 1000))'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [3]}}]
      - uid: fadecast-rejections-rising
        title: RejectionsRising
        condition: limit
        for: 5m
        noDataState: OK
        execErrState: Error
        labels: {severity: warning}
        annotations:
          summary: 'Input is being rejected as {{ $labels.reason }}; read the rejected topic.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'sum by (reason) (rate(fadecast_rejected_total[5m]))'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [0.1]}}]
      - uid: fadecast-job-lagging
        title: JobLagging
        condition: limit
        for: 2m
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: 'The job is behind its input, so its forecasts are late.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'sum(flink_taskmanager_job_task_operator_pendingRecords{job_name="fadecast"})'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [10000]}}]
      - uid: fadecast-checkpoints-failing
        title: CheckpointsFailing
        condition: limit
        for: 2m
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: 'No checkpoint has completed for minutes. Output is lost if its Kafka transaction expires.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'time() - max(flink_jobmanager_job_lastCheckpointCompletedTimestamp{job_name="fadecast"}) / 1000'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: gt, params: [180]}}]
      - uid: fadecast-job-missing
        title: JobMissing
        condition: limit
        for: 2m
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: 'Flink reports no Fadecast job.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'count(flink_jobmanager_job_numRestarts{job_name="fadecast"}) or vector(0)'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: lt, params: [1]}}]
      - uid: fadecast-monitor-missing
        title: MonitorMissing
        condition: limit
        for: 2m
        noDataState: OK
        execErrState: Error
        labels: {severity: critical}
        annotations:
          summary: 'The monitor cannot be scraped, so no link alert can fire.'
        data:
          - refId: value
            datasourceUid: fadecast-prometheus
            relativeTimeRange: {from: 600, to: 0}
            model:
              refId: value
              instant: true
              expr: 'count(fadecast_links) or vector(0)'
          - refId: limit
            datasourceUid: __expr__
            model:
              refId: limit
              type: threshold
              expression: value
              conditions: [{evaluator: {type: lt, params: [1]}}]
