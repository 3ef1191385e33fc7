// The parts of result.json, and of postprocess/figures.cpp's output, that the report reads.
declare const Plotly: typeof import("plotly.js");

type Vector = [number, number, number];
type Trace = Partial<import("plotly.js").PlotData> & Record<string, unknown>;
type Layout = Partial<import("plotly.js").Layout>;

interface Support { name: string; kind: "chuck" | "centre" | "steady" | "follower"; z_mm: number }

/** A resolved case. Its keys are those of docs/case-reference.md. */
type Case = Record<string, any>;

interface Result { version: string; command: string; warnings: string[] }

type Schedule = number | [z: number, value: number][];

interface Holding {
  case: Case;
  supports: Support[];
  followers?: { name: string; from_tool_mm: number }[];
}

interface CaseResult extends Result, Holding {
  length_mm: number;
  round: boolean;
  outline_mm: [z: number, r: number][];
  model: string;
  error_estimate: number;
}

/** x, y and z of each point in turn, and a value for each point. */
interface Surface { points: number[]; values: number[]; triangles: Vector[] }

interface Station {
  z_mm: number;
  diameter_mm: number;
  axis_um_per_n: number;
  wall_um_per_n: number;
  euler_bernoulli_um_per_n: number;
  timoshenko_um_per_n: number;
  radial_force_n: number;
  deflection_um: number;
  diameter_error_um: number;
  budget_um: Record<string, number>;
}

interface RunResult extends CaseResult {
  shape: string;
  form_error_um: number;
  cylindricity_um: number;
  runout_um?: number;
  buckling_load_n?: number;
  tolerance?: { holds: boolean; band_um: number; spread_um: number; mean_error_um: number };
  passes?: { kind: string; depth_mm: number; radial_force_n: number; diameter_error_um: number }[];
  nominal_stress: { von_mises_mpa: number; z_mm: number };
  ovality?: { ovality_um: number; z_mm: number };
  peak: Station;
  stations: Station[];
}

interface CompensateResult extends CaseResult {
  method: string;
  program: { dialect: string } | null;
  error_before_um: number;
  error_after_um: number;
  path: Record<
    "z_mm" | "diameter_mm" | "programmed_diameter_mm" | "error_before_um" | "error_after_um",
    number>[];
}

interface Prediction {
  spread_um: number;
  mean_error_um: number;
  cutting_time_s: number | null;
  profile: { z_mm: number[]; diameter_error_um: number[] };
}

interface Option extends Prediction, Holding {
  title: string;
  note: string;
  effort: string;
  file: string;
  time_ratio: number;
  force_margin_percent: number;
  warnings: string[];
}

interface AdviseResult extends CaseResult {
  tolerance_um: number;
  as_it_is: Prediction;
  options: Option[];
  nearest: Option | null;
  rejected: { remedy: string; title: string; reason: string; spread_um: number | null }[];
}

interface Variant {
  variant: number;
  values: Record<string, number | string>;
  stiffness_n_per_um: number;
  diameter_error_um: number;
  form_error_um: number;
  mass_kg: number | null;
  volume_mm3: number;
  holds: boolean | null;
  best_trade_off: boolean;
  warnings: string[];
  error: string | null;
}

interface StudyResult extends CaseResult { varied: string[]; variants: Variant[]; failed: number }
/** Null where nothing chatters. */
type Limit = number | null;

interface LeastLimit { z_mm: number; min_width_mm: Limit; min_depth_mm: Limit }
interface SpeedLimit { speed_rpm: number; depth_mm: Limit }
interface Resonance { frequency_hz: number; damping_ratio: number }

interface OwnCut {
  z_mm: number;
  depth_mm: number;
  speed_rpm: number | null;
  stable_depth_mm: Limit;
  margin: Limit;
}

interface ChatterResult extends CaseResult, LeastLimit {
  tap_test: { direction: string; replaces: string; from_hz: number; to_hz: number } | null;
  onset_depth_mm: Limit;
  verdict: "stable" | "chatters";
  cut: OwnCut;
  chip: { thickness_mm: number; entering_angle_deg: number };
  natural_frequencies_hz: number[];
  modes: (Resonance &
    { kind: string; timoshenko_hz: number | null; share_in_supports: number; twin: boolean })[];
  tool_modes: Resonance[];
  damping: { factor: number; min_width_mm: Limit; margin: Limit }[];
  laws: { feed_mm_per_rev: number; kienzle_min_width_mm: Limit; linear_min_width_mm: Limit }[];
  pass: LeastLimit & { best_speeds: SpeedLimit[]; stations: (LeastLimit & OwnCut)[] };
  lobes: SpeedLimit[];
}

interface ChatterFigures {
  /** Of each mode, evenly from end to end. */
  shapes: number[][];
  /** Each direction's magnitude is in µm/N. */
  response:
    Record<"frequency_hz" | "oriented_real_per_mm" | "radial" | "tangential" | "axial", number[]>;
  /** The stable depth, by position and then by speed. */
  map_mm: Limit[][];
  whole_pass_mm: Limit[];
}
interface Quality {
  overshoot_percent: number;
  settling_s: number;
  peak_deviation_percent: number;
  squared_integral_s: number;
}

type QualityName = "two_lags" | "exact" | "sampled" | "b_low" | "b_high";
type Regulated = "nothing" | "feed" | "tension";

interface Simulation {
  feed_limit_mm_per_rev: number;
  entry: string;
  passes: ({ regulated: Regulated } & Record<
    "time_s" | "time_saved_percent" | "peak_force_n" | "largest_error_um" | "mean_error_um" |
    "error_deviation_um", number>)[];
}

interface DynamicsResult extends Result, Record<
  "relative_stiffness" | "revolution_s" | "t1_s" | "t2_s" | "t63_s" | "t95_s" | "tuning" |
  "exact_overshoot_percent" | "exact_settling_s", number> {
  z_mm?: number;
  copied_percent?: number;
  process: "longitudinal" | "plunge";
  hold: string;
  approximations: Record<"rigid" | "two_lags", { t63_s: number; step_error_percent: number }>;
  difference_equation: { sample_time_s: number; b: Vector; a: Vector };
  tunings: (Record<"tuning" | "lead_s" | "integral_s" | "lag_s" | "spindle_gain_db", number> &
    Record<QualityName, Quality | null>)[];
  simulation?: Simulation;
}

/** As in a CSV file. */
type Rows = Record<string, any>[];

interface DynamicsCurves { step: Rows; frequency: Rows; regulator: Rows; stations?: Rows; pass?: Rows }

interface RunFigures {
  survey: Station[];
  shaft: Surface & { displacements_um: number[] };
  ellipsoids: Surface;
  scale_mm_per_um_per_n: number;
}

interface Claim {
  formula?: string;
  table?: string;
  model: string;
  verdict: "agrees" | "disagrees";
  within_percent: number;
  max_deviation: number;
  peak_deflection_um: number;
  baseline: string;
  main_cause: string;
  causes: Record<string, number>;
  worst: Record<string, number>;
  peak: Record<string, number>;
  stations: Record<string, number>[];
  length_over_diameter: number;
  slenderness: null | {
    within_1_percent: number[][];
    within_5_percent: number[][];
    points: { length_over_diameter: number; max_deviation: number }[];
  };
}

interface CatalogueResult extends Result {
  model: string;
  within_percent: number;
  catalogue: (Claim & { name: string; edition: string; source: string; case: Case })[];
}

interface Ellipsoid { principal_um_per_n: Vector; principal_directions: Vector[] }

interface EllipsoidResult extends Result, Ellipsoid {
  z_mm?: number;
  part: Ellipsoid;
  tool: Ellipsoid;
  softest_direction: Vector;
  stiffest_direction: Vector;
  direction: Vector;
  directional_um_per_n: number;
  radius_sum_um_per_n: number;
  force_n: Vector | null;
  push_off_um: Vector | null;
}

type SurfaceName = "part" | "tool" | "radius_sum" | "directional";

interface EllipsoidFigures {
  surfaces: { name: SurfaceName; stiffness: boolean; surface: Surface }[];
  sections: ({ axes: [number, number]; angles: number[] } & Record<SurfaceName, number[]>)[];
}
