// The parts of the agent's JSON that the dashboard reads.

type Maybe = number | null;
type ChartOption = import("echarts").EChartsOption;
type ChartSeries = import("echarts").SeriesOption;

declare const echarts: typeof import("echarts");

/** What a card shows: a line of text, and a chart if there is anything to draw. */
interface Figure { note: string; option?: ChartOption }

interface Notice { message: string }

interface Status {
  turbine: string;
  time: string;
  decision: {
    state: "run" | "cut_out" | "unknown";
    reasons: { code: string; detail: string | null; message: string }[];
    cut_out_speed_m_s: Maybe;
    cut_out_speed_reason: string | null;
  };
  risk: { assessed_at: string; pf_next_year: Maybe; cut_out: { target_annual_pf: number; rated_speed_m_s: Maybe }; warnings: Notice[] } | null;
  flow: { average_m_s: Maybe } | null;
  details: Detail[];
  alarms: Alarm[];
}

interface Detail {
  name: string;
  cycles: number;
  stress_mpa: Maybe;
  damage: { measured: number; estimated: number; total: number };
  fatigue: { pf_next_year: Maybe; pf_end_of_life: Maybe };
  remaining_life: { p05_years: Maybe; p50_years: Maybe } | null;
  forecast: { provisional: boolean } | null;
  leading_uncertainties: { name: string; share: number }[];
  warnings: Notice[];
  coverage: { measured_s: number; outage_s: number; earlier_s: number; share: Maybe };
  sensor: { fault: string };
}

interface Alarm {
  name: string;
  code: string;
  subject: string | null;
  severity: "info" | "warning" | "critical";
  state: "unacknowledged" | "acknowledged" | "returned_unacknowledged" | "shelved";
  active: boolean;
  message: string;
  action: string;
  raised_at: string;
  shelved_until: string | null;
}

interface Waveform { name: string; unit: string; seconds: number[]; values: Maybe[] }

interface LiveView { stress: Waveform; flow: Waveform | null; overload_mpa: Maybe }

interface YearRisk { age_years: number; annual_pf: number; fatigue_annual_pf: number; overload_annual_pf: Maybe }

interface ChartsView {
  turbine: { years: YearRisk[]; sweep: { speed_m_s: number; worst_annual_pf: number; energy_share: number }[] } | null;
  detail: {
    years: YearRisk[];
    bins: { flow_from_m_s: Maybe; flow_to_m_s: Maybe; turbulence_from: Maybe; turbulence_to: Maybe; damage: number }[];
    spanning_damage: number;
  } | null;
  matrix: {
    cells: { range_from_mpa: number; range_to_mpa: number; mean_from_mpa: number; mean_to_mpa: number; cycles: number }[];
    spectrum: { range_from_mpa: number; range_to_mpa: number; cumulative_cycles: number; damage: number }[];
  };
  records: { start: string | null; coverage: number }[];
}

interface Capture { id: string; reason: string; time: string }

interface LogView {
  captures: Capture[];
  events: { time: string; kind: string; subject: string | null; message: string; who: string | null; why: string | null }[];
}

interface EvidenceView { waveforms: Waveform[]; overload_mpa: Record<string, Maybe> }

interface Command { command: "acknowledge" | "shelve" | "reset"; alarm?: string; detail?: string; seconds?: number }
