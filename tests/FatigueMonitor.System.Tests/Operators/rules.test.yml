rule_files: [../../../config/prometheus/rules.yml]

tests:
  - name: a dead agent pages, and one missed scrape does not
    interval: 1m
    input_series:
      - { series: 'up{job="fatigue-monitor", instance="t01:8080"}', values: 1 0 1 0 0 0 }
    alert_rule_test:
      - { eval_time: 2m, alertname: FatigueAgentDown }
      - { eval_time: 5m, alertname: FatigueAgentsAbsent }
      - eval_time: 5m
        alertname: FatigueAgentDown
        exp_alerts:
          - exp_labels: { job: fatigue-monitor, instance: "t01:8080", severity: critical }
            exp_annotations:
              summary: The agent at t01:8080 does not answer.
              description: Its turbine is not watched, and the controller gets no decision. Check the device, its power and its network.

  - name: a misnamed job is noticed
    interval: 1m
    input_series:
      - { series: 'up{job="turbines"}', values: 1x10 }
    promql_expr_test:
      - expr: count(ALERTS{alertname="FatigueAgentsAbsent", alertstate="firing"})
        eval_time: 10m
        exp_samples: [{ labels: "{}", value: 1 }]

  - name: shelving silences an alarm
    interval: 1m
    input_series:
      - { series: 'fatigue_alarm_active{turbine="t01", alarm="risk"}', values: 1 1 }
      - { series: 'fatigue_alarm_shelved{turbine="t01", alarm="risk"}', values: 0 1 }
    promql_expr_test:
      - expr: count(ALERTS{alertname="FatigueAlarm"})
        eval_time: 0m
        exp_samples: [{ labels: "{}", value: 1 }]
      - { expr: 'ALERTS{alertname="FatigueAlarm"}', eval_time: 1m }

  - name: turbines rank by risk against their own targets
    interval: 1m
    input_series:
      - { series: 'fatigue_next_year_failure_probability{turbine="a"}', values: "0.25" }
      - { series: 'fatigue_next_year_failure_probability{turbine="b"}', values: "0.125" }
      - { series: 'fatigue_next_year_failure_probability{turbine="c"}', values: "0" }
      - { series: 'fatigue_target_annual_failure_probability{turbine="a"}', values: "0.5" }
      - { series: 'fatigue_target_annual_failure_probability{turbine="b"}', values: "0.0625" }
      - { series: 'fatigue_target_annual_failure_probability{turbine="c"}', values: "0.5" }
      - { series: 'fatigue_detail_damage{turbine="a", detail="root", kind="measured"}', values: "0.25" }
      - { series: 'fatigue_detail_damage{turbine="a", detail="root", kind="estimated"}', values: "0.5" }
      - { series: 'fatigue_detail_damage{turbine="a", detail="tower", kind="measured"}', values: "0.5" }
    promql_expr_test:
      - expr: turbine:fatigue_risk:rank
        exp_samples:
          - { labels: 'turbine:fatigue_risk:rank{turbine="b"}', value: 1 }
          - { labels: 'turbine:fatigue_risk:rank{turbine="a"}', value: 2 }
          - { labels: 'turbine:fatigue_risk:rank{turbine="c"}', value: 3 }
      - expr: farm:fatigue_expected_failures_next_year:sum
        exp_samples: [{ labels: "farm:fatigue_expected_failures_next_year:sum", value: 0.375 }]
      - expr: turbine:fatigue_damage:max
        exp_samples: [{ labels: 'turbine:fatigue_damage:max{turbine="a"}', value: 0.75 }]
