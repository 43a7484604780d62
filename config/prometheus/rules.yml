# Alert and recording rules for agents that are scraped as the job "fatigue-monitor". See docs/notifications.md.
groups:
  - name: fatigue-monitor-farm
    rules:
      # Above 1, the turbine misses its own target. It makes turbines with different targets comparable.
      - record: turbine:fatigue_risk_to_target:ratio
        expr: max by (turbine) (fatigue_next_year_failure_probability / fatigue_target_annual_failure_probability)

      # 1 is the turbine most at risk. PromQL has no rank, but "or" keeps the first list that a turbine is in.
      - record: turbine:fatigue_risk:rank
        expr: |
          1 * topk(1, turbine:fatigue_risk_to_target:ratio) ^ 0
          or 2 * topk(2, turbine:fatigue_risk_to_target:ratio) ^ 0
          or 3 * topk(3, turbine:fatigue_risk_to_target:ratio) ^ 0
          or 4 * topk(4, turbine:fatigue_risk_to_target:ratio) ^ 0
          or 5 * topk(5, turbine:fatigue_risk_to_target:ratio) ^ 0

      - record: turbine:fatigue_damage:max
        expr: max by (turbine) (sum without (kind) (fatigue_detail_damage))

      - record: farm:fatigue_expected_failures_next_year:sum
        expr: sum(max by (turbine) (fatigue_next_year_failure_probability))

      - record: farm:fatigue_turbines_by_decision:sum
        expr: sum by (state) (max by (turbine, state) (fatigue_decision))

  # An agent that is dead cannot say so, and to Alertmanager its alarms look resolved.
  - name: fatigue-monitor-agents
    rules:
      - alert: FatigueAgentDown
        expr: up{job="fatigue-monitor"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The agent at {{ $labels.instance }} does not answer.
          description: Its turbine is not watched, and the controller gets no decision. Check the device, its power and its network.

      - alert: FatigueAgentsAbsent
        expr: absent(up{job="fatigue-monitor"})
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Prometheus scrapes no agent.
          description: Check that the scrape job is named fatigue-monitor and has targets.

      - alert: FatigueAssessmentStale
        expr: fatigue_assessment_age_seconds > 3600
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The probabilities of {{ $labels.turbine }} are {{ $value | humanizeDuration }} old.
          description: The guards go on with the last cut-out speed. Read the agent's log.

  # Leave this group out if the agents post to Alertmanager themselves, or each alarm pages twice.
  - name: fatigue-monitor-alarms
    rules:
      - alert: FatigueAlarm
        expr: fatigue_alarm_active == 1 unless fatigue_alarm_shelved == 1
        annotations:
          summary: "{{ $labels.turbine }} has the alarm {{ $labels.alarm }}."
          description: The turbine's dashboard says what happened and what to do.
