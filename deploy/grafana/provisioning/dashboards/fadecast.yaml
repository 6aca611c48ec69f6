apiVersion: 1
providers:
  - name: fadecast
    folder: Fadecast
    type: file
    options: {path: /etc/grafana/dashboards}
