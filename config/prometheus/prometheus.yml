# A Prometheus for one agent and one Alertmanager on the same machine. For a farm, list every agent.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]

scrape_configs:
  - job_name: fatigue-monitor
    # For agents on the network:
    # scheme: https
    # basic_auth: { username: operator, password_file: /etc/prometheus/fatigue-monitor-password }
    static_configs:
      - targets: ["127.0.0.1:8080"]
